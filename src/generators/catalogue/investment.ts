import { withIsinDigit } from '../check-digits.ts';
import type { GeneratorPlugin } from '../contract.ts';
import { checkedGenerator, listGenerator, templateGenerator } from '../makers.ts';
import { decimalGenerator } from '../measures.ts';

/** A location that ends in 0 marks a test code, which routes no payment. */
const TEST_BIC = '????[US,GB,DE,FR,ES,IT,NL,CH,JP,BR,IN]?0';

export const investmentGenerators: GeneratorPlugin[] = [
  templateGenerator(
    'investment.swiftId',
    "A bank's SWIFT code (BIC), of the kind that is set aside for tests",
    [`${TEST_BIC}[XXX,XXX,100,200,500]`, TEST_BIC],
    ['finance.bic'],
  ),
  checkedGenerator(
    'investment.isin',
    "A security's ISIN with its check digit",
    'US#########*3|GB00B??####|DE000A#??##|FR00#######|JP3########|CH0########|IE00B??####',
    withIsinDigit,
  ),
  templateGenerator('investment.ticker', 'A stock symbol', '???*2|????'),
  listGenerator(
    'investment.bondRating',
    "A bond's credit rating",
    'AAA|AA+|AA*2|AA-*2|A+*3|A*4|A-*4|BBB+*5|BBB*5|BBB-*4|BB+*2|BB*2|BB-*2|B+|B|B-|CCC|CC|C|D',
  ),
  listGenerator('investment.riskRating', 'A level of risk', 'Very low|Low*3|Medium*4|High*2|Very high'),
  templateGenerator('investment.fundName', 'An invented fund', [
    '[Alderpoint,Birchgate,Clearmont,Fernridge,Oakhaven,Stonepath] [Global,European,Asian,Emerging Markets,Small Cap,' +
      'Sustainable] [Equity,Bond,Income,Growth,Value,Index] Fund',
    '[Global,Asian,Euro] [Bond,Value,Index] Fund',
  ]),
  listGenerator(
    'investment.wealthProduct',
    'A product for savers',
    'Annuity|Bond ladder|ETF*3|Hedge fund|Life insurance|Managed portfolio*2|Mutual fund*3|Pension plan*2|Term deposit*2|Trust',
  ),
  listGenerator('investment.assetClass', 'A class of assets', 'Equity*5|Fixed income*3|Cash*2|Real estate|Commodities'),
  listGenerator('investment.orderType', 'A kind of order on an exchange', 'market*5|limit*6|stop*2|stop limit'),
  decimalGenerator('investment.interestRate', 'A yearly interest rate in percent', {
    min: 0.1,
    max: 20,
    scale: 2,
    curve: ['lognormal', 4, 0.5],
  }),
  decimalGenerator('investment.sharePrice', 'The price of a share', {
    min: 0.5,
    max: 3000,
    scale: 2,
    curve: ['lognormal', 55, 1],
  }),
];
