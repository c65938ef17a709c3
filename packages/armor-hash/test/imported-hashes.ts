// Made with the Argon2 reference library and libxcrypt, neither of which the package uses. Prefixes were added after.

export const PASSWORD = "slack tide at noon";

export const IMPORTED = {
  Argon2id: "$argon2id$v=19$m=64,t=2,p=1$UK12KoBXHO8MeVjROFhEgg$H6noXSMuYOsImjAQ8FRWrhWYotFWXphiAVGnCPfwFH0",
  "Argon2id with four lanes":
    "$argon2id$v=19$m=64,t=2,p=4$7riO79Z5Zj87UMRGXtuqmw$lS8lupDEb8rYuefdXggWKoenUg4SVZe34tNy1Yzv8Sg",
  "Argon2id with a short salt and digest": "$argon2id$v=19$m=64,t=2,p=1$/Hr2xvke/TU$f/f90TL9oCJTb28n5W+kOQ",
  Argon2i: "$argon2i$v=19$m=64,t=2,p=1$8av2j0oypLpIwJWGAjtBMA$fzrFCusySkdOtbEbHCPZRqUXbRumMfZrQrgnKykr0Cw",
  Argon2d: "$argon2d$v=19$m=64,t=2,p=1$YThU2+UlpgXcSjpd6Tk0aA$T7/0KQBbqT6GMTE7UmRyH3ogyT5W8OWpqSu4lKmeG3s",
  "Argon2 version 16": "$argon2id$v=16$m=64,t=2,p=1$TYtAF6bUNPhQnty2oS15aA$o/4BY8VNODbY6BvHAPd0DX/muUjk+Iz262Za9SorXYo",
  "Argon2 with no version": "$argon2i$m=64,t=2,p=1$YnBAjSg7fP0zq9gR5wG4+w$C4TTBHuusHZqPSs8I1T2YT5yGv15OSvQcT38KVTfwpo",
  "bcrypt 2a": "$2a$04$8v1XTik3pyhQJmzQ8F0eh.hzNfllgwebbukqFO0sogBibHr5cGBVy",
  "bcrypt 2b": "$2b$04$coqYYV3ZAPqdOj0qLxgk..OW0scu0DQuwPJpiL5K/tmIMOSUabwnW",
  "bcrypt 2y": "$2y$04$AraOFdekV12yB4CEx3w8BOHfGpa4wj6MZQIeOegx7XGvfF363tlS6",
  "Django's Argon2":
    "argon2$argon2id$v=19$m=64,t=2,p=1$XwSKS/LVZtEii7Pme9QgeQ$llw3weLHXAYeDE4gBhZX5l/YHDvygaXXvO4YpAbIpg0",
  "Django's bcrypt": "bcrypt$$2b$04$d1gvM0lfvPOyceXueJIK4u69FwBgsoBn3Z1TqnoUNtSDo1OFdu.9C",
  "Django's bcrypt_sha256": "bcrypt_sha256$$2b$04$tmn/A8eWFDS8hrAbgj5E8exBlXp/MPSdZDtlsYnUwYUCcteP2xsy6",
  "Spring's Argon2":
    "{argon2}$argon2id$v=19$m=64,t=2,p=1$YAUoUMcKDiL3PEQDwfR/Eg$Q4/22ZNpQj0Nv59tqcZBTC/3HAPY/Sbo1ckLzDQMWCY",
  "Spring's versioned Argon2":
    "{argon2@SpringSecurity_v5_8}$argon2id$v=19$m=64,t=2,p=1$QSsStyda+mgOrJzflSnCQw$JGod6jCAi4XrxmujgMB+zzRvMgzAD0saijlE5Riziz0",
  "Spring's bcrypt": "{bcrypt}$2a$04$HFeci2FKFOuSeeHReG5YHOVARds/89LNXNk3w8ZbuUBTRxdd7Df/2",
};

/** Of "crème brûlée" as decomposed bytes. */
export const DECOMPOSED = {
  Argon2: "$argon2id$v=19$m=64,t=2,p=1$7yp5GFgErls5OMyy+SkSzw$bJv8oaGhFwAjeCjOc+gEO9IAm6a8hkhPK9Uzsk8Y6MQ",
  bcrypt: "$2b$04$YEbnrrb5sWhyUvYGGP4DPeN4U2JjeFBnbhNSes1DP91A.BqdLP4WS",
};

export const LONG_PASSWORD = "0123456789".repeat(8);

export const OF_LONG_PASSWORD = {
  bcrypt: "$2a$04$pUBc8Vj9F9e4lJru7I2bNOJd7QqFKFKLnJ4UGru4iwxF.GV6HlRam",
  bcryptSha256: "bcrypt_sha256$$2b$04$v9Hv/vq6d571ztNXmKuhT.S4Fo5dfgpyVH2zVkcCfP8On6CTcrOZq",
};
