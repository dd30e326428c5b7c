packages:
  - packages/*

# Their binaries come in packages of their own, so they need no install script.
ignoredBuiltDependencies:
  - "@parcel/watcher"
  - esbuild
  - unrs-resolver
