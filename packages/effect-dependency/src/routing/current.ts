import * as Context from "@keelson/effect-core/Context";
import { Router } from "./router.js";

/** The nearest handler's router. Having a default, it is no need in a type: with no handler, nobody plays any role. */
export class CurrentRouter extends Context.Reference<CurrentRouter>()("@keelson/effect-dependency/Router", {
  defaultValue: () => new Router([]),
}) {}
