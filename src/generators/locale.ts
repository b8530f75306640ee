import type { LocaleDefinition } from '@faker-js/faker';

export interface Locale {
  /** Faker's code for it, such as `en` or `pt_BR`. */
  code: string;
  /** Faker's data, with its fallbacks merged in. */
  data: LocaleDefinition;
}

export async function loadLocale(code: string): Promise<Locale> {
  const { faker } = await import(`@faker-js/faker/locale/${code}`);
  return { code, data: faker.rawDefinitions };
}
