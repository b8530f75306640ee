export const USUAL_HOME = 'US';

const ABROAD = ['GB', 'GB', 'DE', 'FR', 'ES', 'BR', 'IN', 'JP'];
const AT_HOME = 17;

/**
 * Where the rows of a locale with no country live: two in three at home. The first draw from the row's `place`
 * picks from this list, both for its address and for its person's name.
 */
export const COUNTRY_MIX: readonly string[] = [...new Array<string>(AT_HOME).fill(USUAL_HOME), ...ABROAD];
