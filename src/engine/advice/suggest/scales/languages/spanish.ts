import type { Language } from "./language";

export const SPANISH: Language = {
  endings: /[aeo]s?$/,
  fillers:
    "yo|me|mi|lo|la|el|le|los|las|un|una|de|del|en|a|al|con|y|pero|que|se|es|son|soy|estoy|está|fue|ha|he|han|tengo|" +
    "solo|solamente|siento|manera|forma|medida|grado|nivel",
  yes: "sí|verdadero",
  no: "no|falso|no seleccionado",
  or: "o",
  not: "no|sin",
  notAtAll: "nada|nunca|para nada|en absoluto|en lo absoluto|ninguno|ningún|nadie|nulo",
  prefixes: "in|im|des|ir|dis",
  grades: {
    hardly: "muy poco|casi nada|apenas|casi ninguno",
    notVery: "poco|bajo|no tan|no tanto|no demasiado|escaso|menos",
    slightly: "un poco|ligeramente|levemente",
    somewhat: "algo|alguno|algún|parcialmente|parcial|en parte|cierta",
    rather: "más bien",
    moderately: "moderadamente|medianamente|regular|moderado|medio|la mitad",
    fairly: "probablemente|relativamente|suficiente",
    quite: "bastante|mayormente|considerablemente",
    most: "mayoría|mayor parte",
    very: "muy|alto|mucho|fuertemente|altamente|gran|significativamente",
    veryMuch: "muchísimo|casi todos",
    extremely: "extremadamente|sumamente",
    completely: "totalmente|completamente|absolutamente|plenamente|definitivamente|total|todo|del todo|seguro que",
    highest: "lo más|el más",
  },
  middle:
    "ni|neutral|neutro|indiferente|indeciso|igual|lo mismo|más o menos|tal vez|quizás|posiblemente|mantenido|normal|centro",
  noChange: "sin cambios|no ha cambiado|apenas ha cambiado|ningún efecto",
  ladders: {
    Agreement: "-en desacuerdo|desacuerdo < = < +de acuerdo|acuerdo",
    Satisfaction: "-insatisfecho < = < +satisfecho",
    Likelihood: "imposible < -improbable < = < +probable",
    Frequency:
      "0nunca|jamás|ninguna vez < casi nunca|una vez < -rara vez|raramente|raras veces|pocas veces < " +
      "=a veces|algunas veces|alguna vez|ocasionalmente|de vez en cuando|en ocasiones|algunos días|algunas noches|" +
      "varios días < la mitad del tiempo < " +
      "+frecuentemente|frecuente|frecuencia|a menudo|seguido|muchas veces|bastantes veces|regularmente|" +
      "más de la mitad de los días < " +
      "generalmente|habitualmente|normalmente|usualmente|mayoría de las veces|mayor parte del tiempo|" +
      "mayoría de los días|mayoría de las noches < casi siempre|casi todos los días < siempre|todo el tiempo",
    Quality:
      "pésimo|terrible < -malo|mal|deficiente|insuficiente < =regular < aceptable|suficiente|satisfactorio < " +
      "+bueno|buen|bien < excelente|sobresaliente",
    Level: "0 < -bajo < =medio|moderado|regular|intermedio < +alto|elevado",
    Importance: "- < = < +importante|importancia < imprescindible|esencial|indispensable",
    Severity: "0 < -leve|ligero < =moderado < +grave|severo|intenso|fuerte < extremo|insoportable",
    Size: "0 < -pequeño < =mediano < +grande",
    Skill: "0 < principiante|básico|inicial < intermedio|medio < +avanzado < experto|nativo",
    Comparison: "-peor|menos|menor|inferior < = < +mejor|más|mayor|superior",
    Change:
      "dejar|dejado < -empeorado|empeoró|empeorará|disminuido|disminuyó|disminuir|disminuirá|reducido < = < " +
      "+mejorado|mejoró|mejorar|mejorará|aumentado|aumentó|aumentar|aumentará",
    Amount: "-insuficiente|demasiado poco < =suficiente|adecuado < +excesivo|demasiado",
    "Yes or sometimes": "0 < rara vez|pocas veces < a veces|algunas veces|en ocasiones < casi siempre < sí",
    Duration: "minutos < horas < día|días < semanas < meses < año|años",
    Class: "baja < media baja < media < media alta < alta",
  },
  opposites: [
    "desaprueba / aprueba",
    "en contra / a favor",
    "difícil / fácil",
    "negativo / positivo",
    "falso / verdadero|cierto",
    "disgusta / gusta",
    "pesimista / optimista",
    "izquierda / derecha",
    "lento / rápido",
  ],
  usualScales: [
    "Totalmente ~, ~, Ni # ni ~, #, Totalmente #",
    "Muy ~, ~, Ni # ni ~, #, Muy #",
    "~, Ni # ni ~, #",
    "Muy ~, Algo ~, Ni # ni ~, Algo #, Muy #",
    "Nada #, Poco #, Bastante #, Muy #",
    "Nada #, Poco #, Algo #, Muy #",
    "Nunca, Casi nunca, A veces, Casi siempre, Siempre",
    "Nunca, Rara vez, A veces, Frecuentemente, Siempre",
    "Nunca, A veces, Siempre",
    "Bajo, Medio, Alto",
  ],
  nonAnswers:
    "no sé|no lo sé|no sé qué*|no sé si*|no sé lo que*|no sé cómo*|no sé cuál*|no sabe*|no sabría*|no recuerdo*|" +
    "no me acuerdo*|no contesta|no contestó|no responde|no respondió|no aplica*|no se aplica|no aplicable|no procede|" +
    "no corresponde|prefiero no*|prefiere no*|no deseo*|no quiero responder|sin respuesta|sin opinión|no opina|" +
    "no tengo opinión|sin datos|se niega*|desconozco|indeciso|ninguna de las anteriores|ns|nc|nr|ns nc|ns nr",
  notSure: "no estoy seguro*|no está seguro*",
  neverUsed:
    "nunca he*|nunca lo he*|no lo uso*|no uso*|no utilizo*|no lo he*|no he usado*|no lo conozco|sin experiencia|no tengo experiencia*|no consumo*|no he utilizado*|sin ingresos",
  numbers: "cero uno|una|un dos tres cuatro cinco seis siete ocho nueve diez once doce",
  quantities: {
    "": "entre|desde|edad|aproximadamente|alrededor|cerca|personas|euros|pesos|dólares|soles",
    "0": "nunca|ninguno|ningún|nada",
    "0.5": "medio",
    "1 nth": "primero|primer",
    "2 nth": "segundo",
    "3 nth": "tercero|tercer",
    "4 nth": "cuarto",
    "5 nth": "quinto",
    "6 nth": "sexto",
    "7 nth": "séptimo",
    "8 nth": "octavo",
    "9 nth": "noveno",
    "10 nth": "décimo",
    grade: "semestre|grado|ciclo",
    nth: "er|ro|do|to",
    "2 to 3": "un par",
    few: "varias|algunas|pocas|unas pocas",
    many: "muchas",
    times: "vez|veces",
    thousand: "mil|k",
    million: "millón|millones",
    minute: "minuto|min",
    hour: "hora|h|hs|hrs",
    day: "día|días|noche",
    week: "semana",
    month: "mes|meses",
    year: "año|años",
    per: "por|al|a la|cada|todos los|todas las",
    "per day": "diario|a diario|diariamente",
    "5 per week": "mayoría de los días",
    "2 to 4 per week": "algunos días",
    "per week": "semanal|semanalmente",
    "per 2 week": "quincenal|quincenalmente",
    "per month": "mensual|mensualmente|el mes pasado",
    "per 3 month": "trimestral|trimestralmente",
    "per year": "anual|anualmente",
    to: "a|y|o|hasta",
    under: "menos de|menos que|menor de|menor a|menor que|inferior a|antes de",
    over: "más de|más que|mayor de|mayor a|mayor que|superior a|después de",
    atmost: "o menos|y menos|como máximo",
    atleast: "o más|y más|a más|al menos|por lo menos|en adelante",
    almost: "casi",
    ago: "hace",
    last: "último",
    lessoften: "con menos frecuencia|con menor frecuencia|casi nunca",
    rarely: "rara vez|raramente",
    sometimes: "a veces|ocasionalmente|de vez en cuando",
    often: "frecuentemente|frecuente|a menudo",
    always: "siempre|todo el tiempo",
  },
  education: {
    levels:
      "ninguno|sin estudios|sin educación < primaria|básica < secundaria|eso|media < bachillerato|preparatoria < " +
      "técnico|terciario < universitario|universidad|licenciatura|pregrado|superior < especialización < " +
      "maestría|máster|magíster|posgrado|postgrado < doctorado < posdoctorado",
    unfinished: "incompleto|sin terminar|en curso",
    below: "menos de|menos que",
    above: "más de|más que",
    fillers: "completo|terminado|educación|estudios|escuela|título|o|o más|o menos|equivalente",
  },
};
