/** What Babel knows this plugin by, however it is listed. */
export const PLUGIN_NAME = "partial-classes";
