export { bind, toEffect } from "./effects.js";
export { either, mapOrAccumulate, type Result, recover, withError, withRaiseEffectHandler } from "./handlers.js";
export { ensure, ensureNotNull, type Raise, raiseEffect } from "./raise.js";
