/** Certificates and enrolment files are a few kilobytes. */
export const KEY_FILE_LIMIT = 1_000_000;
