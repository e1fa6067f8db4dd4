/** The desk's practice window opens the app with `?practice`. It then has a software key and storage of its own. */
export const PRACTICE = new URLSearchParams(location.search).has('practice');
