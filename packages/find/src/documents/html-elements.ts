// The kinds of element that decide where a link may go.

const names = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

/** The text in these is code or a control's label. A second `a`, `button` or `option` ends the first. */
export const UNLINKED = names('a button option optgroup code pre listing kbd samp');
export const UNNESTED = names('a button option optgroup');

/** A parser opens these again after the element around them has ended. */
export const REOPENED = names('a code');

/** An end tag inside one of these does not reach the elements outside it. */
export const SCOPES = names('table object applet marquee template select datalist noscript svg math');
export const UNLINKED_SCOPES = names('table template select datalist noscript svg math');

export const CELLS = names('td th caption');
export const TABLE_SECTIONS = names('tbody thead tfoot');
export const TABLE_PARTS = names('td th caption tr tbody thead tfoot col colgroup');

/** The elements of SVG and MathML that hold HTML. */
export const INTEGRATION_POINTS = names('foreignobject desc mi mo mn ms mtext annotation-xml');

/** These end the SVG or MathML that they start in (HTML Standard, section 13.2.6.5). */
export const BREAKOUTS =
  names(`b big blockquote body br center code dd div dl dt em embed font h1 h2 h3 h4 h5 h6
  head hr i img li listing menu meta nobr ol p pre ruby s small span strong strike sub sup table tt u ul var`);

export const VOID = names('area base br col embed hr img input link meta source track wbr');

/** These start a line or a box of their own, so no word runs through their tags. Any other may be inside a word. */
export const BLOCKS = names(`address article aside blockquote br button center dd details dialog dir div dl dt
  fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr iframe legend li listing main menu nav
  ol option p plaintext pre rt search section select summary table textarea ul xmp`);
