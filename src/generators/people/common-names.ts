/** Names that are common among a country's adults, roughly the commonest first. The order follows no statistics. */
export interface CommonNames {
  male: string;
  female: string;
  family: string;
}

const US: CommonNames = {
  male: `Michael James David John Robert Christopher William Daniel Matthew Joseph Andrew Joshua Thomas Anthony Richard
    Ryan Brian Kevin Jason Mark Steven Jacob Nicholas Eric Charles Justin Brandon Jonathan Timothy Tyler Paul Jeffrey
    Benjamin Scott Alexander Jose Kenneth Adam Nathan Samuel Aaron Patrick Zachary Kyle Gregory Ethan Jeremy Stephen
    Edward Sean Austin Noah Dylan Carlos Juan Luis Peter Jordan Christian Gary George Jesse Keith Travis Logan Cody
    Henry Frank Derek Marcus Victor Ian Evan Caleb Gabriel Lucas Owen Miguel Dennis Douglas Raymond Craig Todd Shawn
    Trevor Isaac Mason Connor Adrian Omar Andre Darius Malik Wesley Grant Russell Vincent Martin Oscar Diego`,
  female: `Jennifer Jessica Sarah Mary Elizabeth Emily Ashley Amanda Michelle Lisa Melissa Stephanie Nicole Kimberly Laura
    Amy Angela Rebecca Samantha Maria Rachel Lauren Heather Megan Karen Susan Patricia Linda Christina Kelly Hannah
    Katherine Anna Emma Olivia Victoria Julie Andrea Danielle Brittany Kayla Tiffany Erin Natalie Madison Taylor Alexis
    Sandra Donna Nancy Barbara Cynthia Margaret Catherine Allison Vanessa Monica Jasmine Abigail Grace Sophia Julia
    Diana Erica Courtney Amber Shannon Teresa Denise Carol Sharon Brenda Pamela Deborah Alicia Veronica Chloe Isabella
    Claire Leah Molly Paige Brooke Gabriela Ana Rosa Carmen Maya Naomi Tanya Keisha Renee Holly Joanna Caroline Helen
    Ruth Valerie Wendy Zoe`,
  family: `Smith Johnson Williams Brown Jones Garcia Miller Davis Rodriguez Martinez Hernandez Lopez Gonzalez Wilson Anderson
    Thomas Taylor Moore Jackson Martin Lee Perez Thompson White Harris Sanchez Clark Ramirez Lewis Robinson Walker Young
    Allen King Wright Scott Torres Nguyen Hill Flores Green Adams Nelson Baker Hall Rivera Campbell Mitchell Carter
    Roberts Gomez Phillips Evans Turner Diaz Parker Cruz Edwards Collins Reyes Stewart Morris Morales Murphy Cook Rogers
    Ortiz Morgan Cooper Peterson Bailey Reed Kelly Howard Ramos Kim Cox Ward Richardson Watson Brooks Chavez Wood
    Bennett Gray Mendoza Ruiz Hughes Price Alvarez Castillo Sanders Patel Myers Long Ross Foster Powell Jenkins Perry
    Russell Sullivan Bell Coleman Butler Henderson Barnes Fisher Vasquez Simmons Romero Patterson Hamilton Graham
    Reynolds Griffin Wallace Moreno West Cole Hayes Bryant Herrera Gibson Ellis Tran Medina Aguilar Stevens Murray Ford
    Castro Marshall Owens Harrison McDonald Woods Washington Kennedy Wells Vargas Chen Freeman Webb Tucker Burns
    Crawford Olson Simpson Porter Hunter Gordon Shaw Snyder Mason Dixon Hunt Hicks Holmes Palmer Wagner Robertson Boyd
    Rose Stone Fox Warren Mills Meyer Rice Schmidt Ferguson Nichols Weaver Gardner Payne Dunn Spencer Hawkins Hansen
    Hart Elliott Knight Carroll Hudson Duncan Armstrong Riley Carpenter Perkins Hoffman Wang Park O'Brien Cohen Shah`,
};

const GB: CommonNames = {
  male: `David James Paul Andrew Daniel Michael Thomas Mark John Matthew Richard Christopher Jack Stephen Robert Peter Adam
    Ben Oliver Harry Luke Simon Ian Craig Lee Sam Joshua Liam Callum George Lewis Jamie Mohammed Neil Stuart Gareth
    Darren Alan Graham Owen`,
  female: `Sarah Emma Laura Claire Rebecca Hannah Charlotte Sophie Helen Karen Emily Rachel Lucy Amy Nicola Lisa Julie Susan
    Gemma Katie Jessica Victoria Lauren Chloe Joanne Louise Alison Jane Megan Olivia Holly Zoe Fiona Natalie Ellie
    Catherine Amelia Aisha Kirsty Bethan`,
  family: `Smith Jones Taylor Brown Williams Wilson Davies Evans Johnson Thomas Roberts Walker Wright Robinson Thompson White
    Hughes Edwards Green Hall Wood Harris Lewis Clarke Jackson Patel Khan Turner Hill Scott Cooper Morris Ward Moore King
    Watson Baker Harrison Morgan Young Allen Mitchell Anderson Phillips Bell Parker Campbell Stewart Murray Price Bennett
    Shaw Griffiths Kelly Ali Chapman Richardson Marshall Murphy MacDonald`,
};

const DE: CommonNames = {
  male: `Michael Thomas Andreas Stefan Christian Markus Daniel Martin Alexander Peter Frank Jan Sebastian Florian Tobias
    Matthias Lukas Jürgen Uwe Felix Philipp Jonas Tim Maximilian Sven Jörg Klaus Leon Paul Mehmet`,
  female: `Sabine Julia Andrea Anna Claudia Susanne Petra Katharina Nicole Stefanie Laura Sandra Lisa Anja Sarah Monika Lena
    Birgit Katrin Melanie Christina Lea Heike Hannah Nina Johanna Martina Marie Franziska Elif`,
  family: `Müller Schmidt Schneider Fischer Weber Meyer Wagner Becker Schulz Hoffmann Schäfer Koch Bauer Richter Klein Wolf
    Schröder Neumann Schwarz Zimmermann Braun Krüger Hofmann Hartmann Lange Schmitt Werner Krause Meier Lehmann Köhler
    Herrmann König Walter Huber Kaiser Fuchs Peters Lang Scholz Möller Jung Hahn Vogel Keller Yilmaz`,
};

const FR: CommonNames = {
  male: `Nicolas Philippe Julien Thomas Christophe David Pierre Stéphane Sébastien Laurent Alexandre Frédéric Olivier Jean
    Antoine Maxime Éric Guillaume Vincent Romain Pascal Mathieu Lucas Hugo Thierry Clément Quentin Louis Karim Théo`,
  female: `Marie Nathalie Isabelle Julie Sophie Camille Céline Sandrine Stéphanie Aurélie Valérie Émilie Catherine Sylvie Léa
    Manon Anne Laura Chloé Pauline Claire Élodie Sarah Caroline Marion Virginie Audrey Emma Inès Mathilde`,
  family: `Martin Bernard Thomas Petit Robert Richard Durand Dubois Moreau Laurent Simon Michel Lefebvre Leroy Roux David
    Bertrand Morel Fournier Girard Bonnet Dupont Lambert Fontaine Rousseau Vincent Muller Faure André Mercier Blanc
    Guérin Boyer Garnier Chevalier Legrand Gauthier Garcia Perrin Robin Morin Henry Roussel Masson Marchand Duval`,
};

const ES: CommonNames = {
  male: `Antonio Manuel José David Javier Francisco Daniel Juan Carlos Alejandro Miguel Jesús Pablo Sergio Rafael Ángel Pedro
    Fernando Jorge Luis Alberto Álvaro Adrián Diego Raúl Iván Rubén Óscar Andrés Víctor`,
  female: `María Carmen Ana Laura Isabel Cristina Marta Lucía Elena Sara Paula Raquel Pilar Rosa Beatriz Silvia Julia Patricia
    Irene Andrea Nuria Rocío Alba Mónica Teresa Sonia Sandra Marina Natalia Inés`,
  family: `García Rodríguez González Fernández López Martínez Sánchez Pérez Gómez Martín Jiménez Hernández Ruiz Díaz Moreno
    Muñoz Álvarez Romero Gutiérrez Alonso Navarro Torres Domínguez Ramos Vázquez Ramírez Gil Serrano Morales Molina
    Blanco Suárez Castro Ortega Delgado Ortiz Marín Rubio Núñez Medina Sanz Castillo Iglesias Garrido Santos Lozano`,
};

const BR: CommonNames = {
  male: `José João Antônio Carlos Paulo Pedro Lucas Francisco Luiz Marcos Gabriel Rafael Daniel Marcelo Bruno Eduardo Felipe
    Rodrigo Mateus André Fernando Fábio Leonardo Gustavo Guilherme Leandro Tiago Ricardo Diego Vinícius`,
  female: `Maria Ana Juliana Adriana Márcia Fernanda Patrícia Aline Camila Sandra Amanda Bruna Jéssica Letícia Júlia Luciana
    Vanessa Mariana Gabriela Larissa Cláudia Beatriz Luana Renata Eliane Simone Natália Carla Débora Daniela`,
  family: `Silva Santos Oliveira Souza Rodrigues Ferreira Alves Pereira Lima Gomes Costa Ribeiro Martins Carvalho Almeida
    Lopes Soares Fernandes Vieira Barbosa Rocha Dias Nascimento Andrade Moreira Nunes Marques Machado Mendes Freitas
    Cardoso Ramos Gonçalves Santana Teixeira Araújo Melo Batista Campos Pinto`,
};

const IN: CommonNames = {
  male: `Rahul Amit Rajesh Sanjay Suresh Anil Sunil Vijay Ravi Deepak Manoj Ajay Rohit Ramesh Abhishek Arjun Vikram Sandeep
    Aditya Karthik Nikhil Prakash Ashok Imran Ankit Varun Gaurav Sachin Rohan Pranav`,
  female: `Priya Pooja Sunita Anita Neha Anjali Kavita Lakshmi Divya Deepa Sneha Meena Rekha Swati Shreya Asha Geeta Nisha
    Ananya Aishwarya Ritu Jyoti Radha Fatima Kavya Preeti Shalini Aarti Riya Nandini`,
  family: `Kumar Sharma Singh Patel Gupta Das Yadav Khan Shah Reddy Verma Jain Mishra Rao Joshi Nair Mehta Patil Agarwal Iyer
    Pandey Chauhan Banerjee Ghosh Desai Kulkarni Menon Pillai Chatterjee Kapoor Malhotra Bhat Naidu Sinha Tiwari Saxena
    Shetty Mukherjee Krishnan Ahmed`,
};

export const COMMON_NAMES: Record<string, CommonNames> = { US, GB, DE, FR, ES, BR, IN };
