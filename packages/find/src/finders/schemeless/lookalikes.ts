// Names that end in a real top-level domain, but are far more often a file, a property or a slip in prose.

const words = (list: string): string[] => list.trim().split(/\s+/);

/** `README.md`, `setup.py`. A path after one makes it a link (`docs.rs/regex`), a line number does not. */
export const FILE_EXTENSIONS = words(`
  ac am cab cc cf cr gs in java la md mk ml mm mo mov pl pm ps pub py rs run sc sh so st sv tf zip`);

/** `user.name`, `el.style`, `done.so`. A path or a port makes it a link. */
export const CODE_WORDS = words(`
  ad al as ax by cd do id im is lb ls lt mp ms mv my np pe re sb sg sl sm ss sx sy tc td th tk tm to tr tt tz ws
  abc active analytics app audio auto author bar best bid black blue book boot bot box broker build business buy call
  cam camera capital car cards case cash cat center channel chat chrome circle city click codes coffee color company
  compare computer contact cool country coupon courses credit data date day delivery delta diff direct directory
  discount docs domains dot download drive edge email energy events exchange exposed express fail family fast feedback
  final fit foo food free fun gallery game games global gold google got graphics green group guide health help here
  host hot house how inc info ing ink int jobs lat lease life like limited link live man map market media menu mini
  mobile money movie music name network new news next now observer off office one open page parts pay phone photo
  photos pictures pid pin ping pink place play plus post press prime prod productions prof promo properties property
  protection radio read red repair report rest review reviews rich room safe sale save school search seat secure
  security seek select services sex shell show site skin smart song space spot star storage store stream style support
  tab talk target tax team tel tickets tips today tools top total trade training trust video vote watch weather
  website win windows work works world zero zone`);

/** What code reads a property from. One of these just before the top-level domain is no host: `os.dev`. */
export const CODE_OBJECTS = words(`
  api app args argv attrs browser child client config context ctx current data doc el element env err error event
  file flags fs info input io item log logger meta node obj object opt options opts os out params parent path pkg prop
  props req request res response result root scope settings stat state stats stream token type user util utils
  value`);

/** What a chain of properties, or a package's name in Java or .NET, starts with. */
export const CODE_ROOTS = words(`
  android assert chai cls com console document expect exports global globalThis import java javax module navigator np
  org process self should super sys System that this window`);

/** `ASP.NET` is a product. */
export const DOT_NET_PRODUCTS = words('ado asp vb');
