export const VISITS = "name#varchar2(50)#person.name@birthday#date#person.birthday#'senior'";

export const LEDGER_CSV = `Entry:unicode,First,Last,Contact,Fee,Ticket,Booked,Hall,Seat
<<<ID|low=40|format=%05d>>>,<<<NAME.FIRST>>>,<<<NAME.LAST>>>,<<<EMAIL>>>,<<<DOUBLE|low=5.0|high=9.0|format=%.2f|nulls=.3>>>,<<<LONG|low=9223372036854774000|high=9223372036854775807>>>,<<<DATE|low=2021-06-01 00:00:00|high=2021-07-31 00:00:00|format=dd.MM.yyyy>>>,<<<ENUM|values=North^East>>>,row-<<<LONG|low=3|high=6>>>
`;

export const METER_JSON = JSON.stringify({
  key: '{{uuid()}}',
  sealed: '{{bool()}}',
  load: { watts: '{{integer(-5, 30)}}', phase: 'L1' },
  fitter: '{{person.firstName()}} {{person.lastName()}}',
  notes: ['{{repeat(2, 4)}}', '{{text.word()}}'],
});
