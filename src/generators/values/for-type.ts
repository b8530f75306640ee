import { domainTest } from '../../pattern/domain-test.ts';
import { type ColumnType, isNumeric, isTemporal } from '../../schema/column-type.ts';
import type { Domain } from '../../schema/domain.ts';
import type { Value } from '../../schema/value.ts';
import type { SeekableRandom } from '../contract.ts';
import { caseDistinct, filtered, lazy } from '../spaces.ts';
import { binarySource, randomUuid, uuidSpace } from './binary.ts';
import { arraySource, compositeSource, rangeSource, setSource } from './containers.ts';
import { jsonSource, xmlSource } from './documents.ts';
import { orderedSource } from './ordered.ts';
import { listSource, type Surroundings, type ValueSource } from './source.ts';
import { spatialSource } from './spatial.ts';
import { intervalSource, specialSource } from './special.ts';
import { textSource } from './text.ts';

const TRIES = 12;

function listedSource(type: ColumnType, values: Value[], domain: Domain): ValueSource {
  const fits = domainTest(type, { ...domain, nulls: undefined });
  const present = values.filter((value) => value !== null);
  const allowed = [...new Set(present.filter(fits))];
  if (allowed.length === 0) return listSource(present.length > 0 ? present : [null]);
  return listSource(type.kind === 'text' ? caseDistinct(allowed.map(String), !type.caseInsensitive) : allowed);
}

function sourceByKind(type: ColumnType, domain: Domain, around: Surroundings): ValueSource {
  if (isNumeric(type) || isTemporal(type)) return orderedSource(type, domain, around.now);
  if (type.kind === 'json' || domain.json) return jsonSource(type, domain);
  if (type.special) return specialSource(type, type.special);
  switch (type.kind) {
    case 'bytes':
    case 'bit':
      return binarySource(type, domain);
    case 'uuid':
      return { draw: randomUuid, space: () => uuidSpace(around.noise) };
    case 'interval':
      return intervalSource(type);
    case 'xml':
      return xmlSource();
    case 'set':
      return setSource(type);
    case 'array':
      return arraySource(type, domain, around);
    case 'composite':
      return compositeSource(type, around);
    case 'range':
      return rangeSource(type, around);
    case 'spatial':
      return spatialSource(type);
    default:
      return textSource(type, domain);
  }
}

/** Draws again for what a kind's own source does not meet by construction. */
function tested(source: ValueSource, type: ColumnType, domain: Domain): ValueSource {
  const fits = domainTest(type, { ...domain, nulls: undefined });
  const space = lazy(() => filtered(source.space(), fits, domain.excluded));
  return {
    draw(random, attempt) {
      let value = source.draw(random, attempt);
      for (let tries = 1; !fits(value); tries++) {
        if (tries > TRIES) return space().size > 0 ? space().at(random.int(0, space().size - 1)) : value;
        value = source.draw(random, attempt + (tries >> 1));
      }
      return value;
    },
    space,
  };
}

/** Any value of a type inside a domain. `now` is a timestamp value. */
export function valuesFor(type: ColumnType, domain: Domain, now: string, noise: SeekableRandom): ValueSource {
  const listed = domain.values ?? (type.kind === 'boolean' ? [true, false] : type.kind === 'enum' && type.labels);
  if (listed) return listedSource(type, listed, domain);
  const sourceFor: Surroundings['sourceFor'] = (inner, within) => valuesFor(inner, within, now, noise);
  const source = sourceByKind(type, domain, { now, noise, sourceFor });
  const byConstruction = isNumeric(type) || isTemporal(type) ? !domain.pattern : !domain.excluded && !domain.pattern;
  return byConstruction ? source : tested(source, type, domain);
}
