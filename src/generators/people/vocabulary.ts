// Plain words that suit most applications. Every noun takes an s in the plural, and every verb takes any noun.

function list(words: string): string[] {
  return words.split(/\s/);
}

export const NOUNS = list(`account agenda archive audit backlog booking brief budget calendar campaign catalog channel
chart checklist collection contract course dashboard deadline design draft estimate event forecast form goal guide
handbook idea invoice journal layout lesson list map meeting menu milestone model network newsletter offer order outline
package plan platform portfolio presentation project proposal prototype record release report request review roadmap
route sample schedule service session shipment summit survey system task template test ticket timeline tool tour
update workflow workshop`);

export const ADJECTIVES = list(`annual basic better careful central clear complete current custom daily detailed digital
early essential final first flexible fresh general global initial internal joint latest local main modern monthly new
open original practical public quick recent regional regular revised seasonal shared short simple small special
standard technical updated weekly`);

export const VERBS = list(`approve check compare confirm discuss explain finish improve organize plan prepare present
publish review revise share simplify test track update`);

export const ACTORS = ['The team', 'We', 'Our partner', 'The client', 'Support', 'The editor', 'Each office', 'Sales'];

export const OCCASIONS = [
  'this week',
  'next month',
  'before the deadline',
  'after the meeting',
  'by Friday',
  'every quarter',
  'as soon as possible',
  'in the spring',
  'with the whole team',
  'ahead of the launch',
];
