/** A column for each way in which a function can get a value. */
export const EVERY_KIND = `id#bigint primary key
stepped#integer#sequence#700, 12..56
falling#decimal(12,1)#sequence#0, -0.5
at#timestamp#sequence#'2017-04-18 08:00', 2..7, minutes
month#date#sequence#'2020-01-31', 1, months
ticket#bigint#core.integer#9223372036854775000, 9223372036854775807
price#decimal(6,2) check (price > 10)#core.decimal#-20, 80, nulls => 0.25
weight#double precision#core.float#1, 900, 3, distribution => lognormal(30)
seen#timestamptz#time.between#'2024-01-01', '2024-02-01'
tier#varchar(9)#choice#gold:1, silver:3
odd#text#choice#'it''s', 'back\\slash', '$seeder$', '東京'
token#uuid unique#core.uuid
pin#integer unique#core.integer#1, 5000
label#text unique#=concat('n-', format('%05d', row_number() + 9))
first#varchar(40)#person.firstName
mail#varchar(90) unique#web.email
loud#varchar(40)#=upper(first)
low#integer#core.integer#1, 100
high#integer#core.integer#1, 100
doc#json#=json_object('n', low)
rows#boolean#core.bool
origin#text#~fixed
check(low < high)`;
