export const PLAIN = "plain awaited call";

/** The workloads that are held to the target. */
export const ROUTED = {
  constant: "role in a constant",
  inline: "role written inline",
  crowded: "inline, last of 100 dependencies",
} as const;
