/** One sheet, cut in two by a wavy line. assets/icons/icon.svg is the same drawing. */
export function Logo() {
  return (
    <svg className="logo" viewBox="0 0 48 48" aria-hidden="true">
      <path className="logo-upper" d="M11 3h26a3 3 0 0 1 3 3v16q-4 5-8 0t-8 0-8 0-8 0V6a3 3 0 0 1 3-3z" />
      <path className="logo-lower" d="M11 45h26a3 3 0 0 0 3-3V26q-4 5-8 0t-8 0-8 0-8 0v16a3 3 0 0 0 3 3z" />
      <path className="logo-lines" d="M15 10h18M15 15h11M15 34h18M15 39h11" />
    </svg>
  );
}

export function Wordmark() {
  return (
    <span className="wordmark" translate="no">
      <Logo />
      Chirograph
    </span>
  );
}

/** The wavy cut, as a rule between two parts of a sheet. */
export function Cut() {
  return (
    <svg className="cut" viewBox="0 0 2400 12" preserveAspectRatio="xMinYMid slice" aria-hidden="true">
      <path d={`M0 6q6-8 12 0${'t12 0'.repeat(199)}`} />
    </svg>
  );
}
