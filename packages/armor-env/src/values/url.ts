// `new URL` alone takes "localhost:5432" for a scheme and a path, and drops tabs and line breaks.
const LAYOUT = /^([a-z][a-z\d+.-]*):\/\/([^\s/?#]*)([/?#]\S*)?$/i;

/** The scheme of a `scheme://…` URL in lower case, or `undefined` if the text is no such URL. */
export function schemeOf(text: string): string | undefined {
  const [, scheme, authority = "", rest = ""] = LAYOUT.exec(text) ?? [];
  // MongoDB and PostgreSQL take several hosts, which `URL` does not.
  const hosts = authority.slice(authority.lastIndexOf("@") + 1).split(",");
  if (hosts.includes("") && (hosts.length > 1 || rest === "")) return undefined;
  return hosts.every((host) => URL.canParse(`${scheme}://${host}${rest}`)) ? scheme?.toLowerCase() : undefined;
}
