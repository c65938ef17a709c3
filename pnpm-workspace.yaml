packages:
  - packages/*
  - examples/*
  - benchmarks

onlyBuiltDependencies:
  - esbuild
ignoredBuiltDependencies:
  - bcrypt
