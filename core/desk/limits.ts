/** Certificates and enrolment files are a few kilobytes. */
export const KEY_FILE_LIMIT = 1_000_000;
/** The longest that the logo's data: URL may be. */
export const LOGO_LIMIT = 500_000;
