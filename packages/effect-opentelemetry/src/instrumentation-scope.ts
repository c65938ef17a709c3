/** The name under which backends list this package's spans and metrics. */
export const SCOPE_NAME = "@keelson/effect-opentelemetry";
