import type { ActorSystem } from "@keelson/effect-actor";
import { Context } from "@keelson/effect-core";
import type { Journal } from "@keelson/effect-persistence";

export class Actors extends Context.Tag("Actors")<Actors, ActorSystem<Journal>>() {}

export class TokenSecret extends Context.Tag("TokenSecret")<TokenSecret, Uint8Array>() {}
