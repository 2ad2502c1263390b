import type { Language } from "./language";

export const PORTUGUESE: Language = {
  endings: /[aeo]s?$/,
  fillers:
    "eu|me|o|a|os|as|um|uma|de|do|da|dos|das|em|na|com|e|mas|que|se|sou|estou|está|foi|tenho|só|apenas|somente|sinto|" +
    "forma|grau|nível",
  yes: "sim|verdadeiro",
  no: "não|falso",
  or: "ou",
  not: "não|sem",
  notAtAll: "nada|nem um pouco|nenhum|nenhuma|ninguém|de jeito nenhum|de forma alguma|de modo algum|nulo",
  prefixes: "in|im|des|ir",
  grades: {
    hardly: "muito pouco|quase nada|quase nenhum",
    notVery: "pouco|não tão|menos",
    slightly: "um pouco|ligeiramente|levemente",
    somewhat: "algo|algum|alguma|alguns|parcialmente|em parte",
    rather: "tendo a",
    moderately: "moderadamente|medianamente|mais ou menos|regular|moderado|médio|metade",
    fairly: "provavelmente|razoavelmente|relativamente",
    quite: "bastante|consideravelmente",
    most: "maioria|maior parte",
    very: "muito|fortemente|altamente|grande|significativamente",
    veryMuch: "muitíssimo|quase todos",
    extremely: "extremamente",
    completely: "totalmente|completamente|absolutamente|plenamente|definitivamente|certamente|com certeza|total|todo",
    highest: "o mais",
  },
  middle: "nem|não concordo nem|não discordo nem|neutro|indiferente|indeciso|igual|mesmo|talvez|normal|centro",
  noChange: "não mudou|sem alteração|nenhum efeito",
  ladders: {
    Agreement: "-discordo < = < +concordo",
    Satisfaction: "-insatisfeito < = < +satisfeito",
    Likelihood: "impossível < -improvável < = < +provável",
    Frequency:
      "0nunca|jamais|nenhuma vez < quase nunca|uma vez < -raramente|poucas vezes < " +
      "=às vezes|algumas vezes|por vezes|ocasionalmente|eventualmente|de vez em quando|vários dias < metade do tempo < " +
      "+frequentemente|frequente|frequência|muitas vezes|regularmente|mais da metade dos dias < " +
      "geralmente|normalmente|maioria das vezes|maior parte do tempo < quase sempre|quase todos os dias < " +
      "sempre|o tempo todo",
    Quality:
      "péssimo|terrível < -ruim|mau|má|mal|fraco|insuficiente < =regular|razoável|suficiente|satisfatório < " +
      "+bom|boa|bem < ótimo < excelente",
    Level: "0 < -baixo < =médio|moderado|regular < +alto|elevado",
    Importance: "- < = < +importante|importância < essencial|indispensável",
    Severity: "0 < -leve|ligeiro < =moderado < +grave|severo|intenso|forte < extremo",
    Size: "0 < -pequeno < =médio < +grande",
    Skill: "0 < iniciante|básico < intermediário|intermédio < +avançado < fluente|especialista < nativo",
    Comparison: "-pior|menos|menor|inferior < = < +melhor|mais|maior|superior",
    Change: "-piorou|diminuiu < = < +melhorou|aumentou",
    "Yes or sometimes": "0 < às vezes < sim",
    Duration: "minutos < horas < dia|dias < semanas < meses < ano|anos",
    Amount: "-insuficiente < =suficiente|adequado < +excessivo|demais",
  },
  opposites: [
    "desaprova / aprova",
    "contra / a favor",
    "difícil / fácil",
    "negativo / positivo",
    "falso / verdadeiro",
    "pessimista / otimista",
    "esquerda / direita",
    "lento / rápido",
  ],
  usualScales: [
    "Discordo totalmente, Discordo, Nem concordo nem discordo, Concordo, Concordo totalmente",
    "Discordo totalmente, Discordo parcialmente, Nem concordo nem discordo, Concordo parcialmente, Concordo totalmente",
    "Muito ~, ~, Nem # nem ~, #, Muito #",
    "~, Nem # nem ~, #",
    "Nada #, Pouco #, #, Muito #",
    "Nunca, Raramente, Às vezes, Frequentemente, Sempre",
    "Nunca, Às vezes, Sempre",
    "Péssimo, Ruim, Regular, Bom, Ótimo",
    "Baixo, Médio, Alto",
  ],
  nonAnswers:
    "não sei*|não sabe*|não soube*|não tenho certeza*|não lembro*|não me lembro*|não respondeu|não responde|" +
    "não se aplica*|não aplicável|prefiro não*|não quero responder|não desejo*|não informado|sem resposta|" +
    "sem opinião|não tenho opinião*|recusa|recusou*|indeciso|nenhuma das anteriores|nsa",
  neverUsed:
    "nunca usei*|nunca utilizei*|nunca ouvi*|não uso*|não utilizo*|não conheço|sem experiência|sem renda|nenhuma renda",
  numbers: "zero um|uma dois|duas três quatro cinco seis sete oito nove dez onze doze",
  quantities: {
    "": "entre|idade|aproximadamente|cerca|pessoas|r|reais|euros",
    "0": "nunca|nenhum|nenhuma|nada",
    "0.5": "meio",
    "1 nth": "primeiro",
    "2 nth": "segundo",
    "3 nth": "terceiro",
    "4 nth": "quarto",
    "5 nth": "quinto",
    few: "várias|algumas|alguns|poucas",
    many: "muitas",
    times: "vez|vezes|x",
    thousand: "mil|k",
    million: "milhão|milhões",
    minute: "minuto|min",
    hour: "hora|h",
    day: "dia|dias|noite",
    week: "semana",
    month: "mês|meses",
    year: "ano|anos",
    per: "por|ao|na|no|cada|a cada|todo|todos os|todas as",
    "per day": "diário|diariamente",
    "5 per week": "maioria dos dias",
    "per week": "semanal|semanais|semanalmente",
    "per 2 week": "quinzenal|quinzenalmente",
    "per month": "mensal|mensais|mensalmente",
    "per year": "anual|anualmente",
    to: "a|e|ou|até",
    under: "menos de|menos que|menor de|menor que|abaixo de|inferior a|antes",
    over: "mais de|mais que|maior de|maior que|acima de|superior a|após|depois",
    atmost: "ou menos|no máximo",
    atleast: "ou mais|e mais|pelo menos|ao menos|a partir de",
    almost: "quase",
    ago: "há|atrás",
    last: "último|no último|na última|nos últimos",
    lessoften: "com menos frequência|quase nunca",
    rarely: "raramente",
    sometimes: "às vezes|ocasionalmente|de vez em quando|ocasiões especiais",
    often: "frequentemente",
    always: "sempre|o tempo todo",
  },
  education: {
    levels:
      "nenhum|analfabeto|sem escolaridade|sem instrução < fundamental|básico|primário < médio|secundário < técnico < " +
      "superior|graduação|licenciatura < pós graduação|especialização < mestrado < doutorado|doutoramento < " +
      "pós doutorado",
    unfinished: "incompleto|cursando|em andamento",
    below: "menos de|menos que",
    fillers: "completo|concluído|ensino|curso|ou|ou mais",
  },
};
