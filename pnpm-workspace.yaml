packages:
  - packages/*

# The packages name each other by version, so that npm can pack them too.
linkWorkspacePackages: true

# Their binaries come in packages of their own, so they need no install script.
ignoredBuiltDependencies:
  - "@parcel/watcher"
  - esbuild
  - unrs-resolver
