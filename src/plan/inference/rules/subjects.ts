// Words for the kinds of thing that several rules speak of.

export const PERSON =
  'person|user|customer|client|employee|staff|member|author|contact|owner|student|teacher|instructor|patient|doctor|' +
  'actor|player|driver|guest|passenger|manager|reviewer|recipient|sender|holder|cardholder|buyer|seller|candidate|' +
  'applicant|subscriber|attendee|participant|profile|admin|lead|editor|director|friend|spouse|committer|creator|tenant_user';

export const COMPANY =
  'company|organization|organisation|org|vendor|supplier|shipper|carrier|manufacturer|publisher|brand|store|shop|' +
  'merchant|tenant|business|employer|partner|agency|bank|studio|firm|account|workspace|institution|affiliation|provider';

export const PRODUCT = 'product|item|good|merchandise|part|variant|product_model';

/** Small tables of values that rows of every tenant share. */
export const LOOKUP =
  'country|currency|language|locale|culture|status|state|province|region|city|type|kind|time_zone|unit|measure|' +
  'gender|salutation|reason|priority|method|license|licence|color|colour|genre|format|script|severity';

/** Words that set a second person or place apart from the row's first. */
export const GROUPS: Record<string, string> = {
  billing: 'billing|bill|invoice_to',
  shipping: 'shipping|ship|delivery',
  origin: 'from|origin|source|src|pickup|departure|sender|caller',
  destination: 'to|destination|dest|dst|dropoff|arrival|recipient|receiver|callee',
  birth: 'birth',
  emergency: 'emergency|kin|guardian',
  spouse: 'spouse',
  father: 'father',
  mother: 'mother|maiden',
  manager: 'manager|supervisor|approver',
};
