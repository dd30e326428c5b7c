/** The build fails if this differs from the manifests. */
export const VERSION = "0.4.0";
