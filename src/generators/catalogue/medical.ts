import type { GeneratorPlugin } from '../contract.ts';
import { fieldsOf, listGenerator, templateGenerator } from '../makers.ts';
import { decimalGenerator, rangeGenerator } from '../measures.ts';

/** Codes of the World Health Organization's ICD-10, each with an everyday name and its category. */
const diagnosisField = fieldsOf(
  'diagnosis',
  `I10;High blood pressure;I10*5|E11.9;Type 2 diabetes;E11*3|J06.9;Upper respiratory infection;J06*4
M54.5;Low back pain;M54*3|E78.5;Hyperlipidaemia;E78*3|K21.9;Acid reflux;K21*2|F41.1;Generalized anxiety;F41*2
F32.9;Depressive episode;F32*2|J45.9;Asthma;J45*2|N39.0;Urinary tract infection;N39*2|E03.9;Hypothyroidism;E03
G43.9;Migraine;G43|J18.9;Pneumonia;J18|J20.9;Acute bronchitis;J20|J02.9;Sore throat;J02|H66.9;Ear infection;H66
L20.9;Atopic dermatitis;L20|D50.9;Iron deficiency anaemia;D50|E66.9;Obesity;E66|I50.9;Heart failure;I50
M17.9;Arthritis of the knee;M17|S93.4;Sprained ankle;S93|G47.0;Insomnia;G47|H10.9;Conjunctivitis;H10
K59.0;Constipation;K59|B34.9;Viral infection;B34|R51;Headache;R51|R05;Cough;R05|Z00.0;General check-up;Z00`,
);

export const medicalGenerators: GeneratorPlugin[] = [
  diagnosisField('medical.icd10', "The diagnosis's ICD-10 code", [0, 2]),
  diagnosisField('medical.diagnosis', 'A common diagnosis', 1),
  listGenerator('medical.bloodType', 'A blood group', 'O+*37|A+*34|B+*10|O-*7|A-*6|AB+*3|B-*2|AB-'),
  listGenerator(
    'medical.drug',
    "A medicine's generic name",
    `Amlodipine|Amoxicillin|Aspirin|Atorvastatin|Azithromycin|Cetirizine|Furosemide|Gabapentin|Ibuprofen|Insulin
Levothyroxine|Lisinopril|Losartan|Metformin|Metoprolol|Omeprazole|Paracetamol|Prednisone|Salbutamol|Sertraline`,
  ),
  templateGenerator('medical.dosage', 'A dose, unrelated to any medicine', [
    '[5,10,20,50,100,250,500] mg [once a day,twice a day,at night,as needed]',
    '[5,10,20,50] mg',
  ]),
  listGenerator(
    'medical.specialty',
    'A branch of medicine',
    `Anesthesiology|Cardiology|Dermatology|Emergency medicine|General practice*4|Neurology|Obstetrics|Oncology
Ophthalmology|Orthopedics|Pediatrics*2|Psychiatry|Radiology|Surgery|Urology`,
  ),
  templateGenerator('medical.recordNumber', "A patient's record number", ['MRN-!#######', '!#####']),
  rangeGenerator('medical.heartRate', 'Beats a minute', [50, 110]),
  decimalGenerator('medical.bodyTemperature', 'Degrees Celsius', {
    min: 35,
    max: 41,
    scale: 1,
    curve: ['normal', 36.8, 0.4],
  }),
  decimalGenerator('medical.bodyHeight', "An adult's height in centimetres", {
    min: 140,
    max: 210,
    scale: 1,
    curve: ['normal', 170, 10],
  }),
  decimalGenerator('medical.bodyWeight', "An adult's weight in kilograms", {
    min: 40,
    max: 180,
    scale: 1,
    curve: ['lognormal', 74, 0.2],
  }),
];
