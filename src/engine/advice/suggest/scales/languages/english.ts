import type { Language } from "./language";

const TELL = "say/tell/answer/respond/share/disclose/specify/comment/choose/decide/remember/recall/judge/rate/assess";
const USED = "used/tried/heard/seen/taken/attended/experienced/visited/played/bought";

export const ENGLISH: Language = {
  endings: /(?<=[ae]n)(?:t|ce[ds]?)$|(?:ed|e?s|e)$/,
  fillers:
    "there|i|am|m|is|s|are|was|were|be|been|it|its|this|that|these|them|they|we|me|my|a|an|the|of|to|in|on|at|for|with|and|" +
    "but|as|than|do|does|did|have|has|had|ve|will|would|d|wo|only|just|before|about|so|feel|think|extent|degree|amount|level",
  yes: "yes|y|true|yeah|yep|checked|selected",
  no: "no|n|false|nope|unchecked|not selected",
  or: "or",
  not: "not|no|non|without",
  notAtAll: "at all|never|none|nothing|nobody|no one|whatsoever|not in the least|not even a little|zero",
  prefixes: "un|dis|in|im|ir|il|non",
  grades: {
    hardly:
      "hardly|hardly any|barely|scarcely|very little|very few|almost none|almost no|almost nothing|least|lowest|very slightly|very low",
    notVery: "little|few|not too|not so|not that|not really|not too much|not so much|not particularly|less|low|poorly",
    slightly:
      "slightly|slight|a little|a little bit|little bit|a bit|a few|mildly|lightly|minimal|minimally|marginally|minor|small|basic|" +
      "small extent|small degree|small amount|little extent|limited|weakly|lean",
    somewhat:
      "somewhat|some what|some|partly|partially|partial|in part|sort of|kind of|more or less|somehow|certain extent",
    rather: "rather|tend to|inclined to",
    moderately: "moderately|moderate|medium|average|half|fair amount",
    fairly: "fairly|pretty|reasonably|probably|fairly well",
    quite:
      "quite|well|good|mostly|mainly|largely|generally|quite a bit|quite a lot|a good bit|a good deal|considerable|considerably",
    most: "most|majority",
    very:
      "very|strongly|strong|highly|high|extensive|severely|very well|much|many|a lot|lot|lots|far|really|greatly|heavily|great|large|big|major|significant|" +
      "significantly|substantially|substantial|very probably|well above|well below",
    veryMuch:
      "very much|very strongly|very strong|great deal|very great|very large|very big|very significant|very many|very high|very great deal|almost all|nearly all",
    extremely: "extremely|extreme|exceptionally|incredibly|excellent|critically|super",
    completely:
      "completely|complete|totally|total|entirely|absolutely|fully|full|definitely|certainly|perfectly|exactly|all|every",
    highest: "the most|one of the most|one of most|top|highest",
  },
  middle:
    "neither|neutral|no more or less|no more nor less|just as|reasonable|as expected|what i expected|independent|undecided|uncertain|indifferent|ambivalent|mixed|in between|middle|so so|same|similar|equal|" +
    "equally|unchanged|about right|just right|right amount|" +
    "right number|centre|center|appropriate|normal|no strong opinion|no strong feelings|do not care|would not care|do not agree or disagree|do not agree nor disagree|might|maybe|perhaps|possibly|might or might not|may or may not|ok|okay",
  noChange: "no change|not changed|no difference|no different|no effect|no impact",
  ladders: {
    Agreement: "-disagree|disagreement < = < +agree|agreement|consent",
    Approval: "-disapprove < = < +approve",
    Support: "-oppose|against < = < +support|favor|favour|in favor|in favour",
    Liking: "hate < -dislike|unlike < = < +like < love",
    Satisfaction: "-dissatisfied|unsatisfied < = < +satisfied < delighted",
    Likelihood:
      "impossible|no way|no chance|definitely not < -unlikely|improbable < =even chance < +likely|probable < almost certain < certain|definitely",
    Frequency:
      "0never|none of the time|at no time < almost never|once|once or twice < " +
      "-rarely|rare|seldom|hardly|hardly ever|infrequently|little of the time|little of time|a little of the time|a little bit of the time|" +
      "hardly any of the time < once in a while < " +
      "=sometimes|occasionally|occasional|some of the time|at times|from time to time|now and then|several days|" +
      "a few times < less than half the time|less than half of the time < half the time|half of the time|half the days < " +
      "+often|oftenly|frequently|frequent|regularly|regular|many times|a good bit of the time|much of the time|a lot of the time|" +
      "more than half the time|more than half of the time|more than half the days|over half the time|over half the days < " +
      "usually|mostly|most of the time|most times < " +
      "almost always|nearly always|almost all the time|almost all of the time|almost every time|almost constantly|" +
      "nearly all the time|nearly every day|nearly everyday < always|all the time|all of the time|every time|constantly|at all times",
    Quality:
      "0 < terrible|worst|awful|horrible|unacceptable < -poor|bad|weak|poorly|badly|unsatisfactory|inadequate < below average|could be better|needs improvement < " +
      "fair|mediocre|meh|not bad|basic < =average|decent|acceptable|adequate|satisfactory|adequately < above average < +good|well < great < " +
      "excellent|amazing|awesome|fantastic|superb < outstanding|exceptional|perfect|best|expert",
    Level:
      "0 < -low < below average < =medium|moderate|average|normal|mid < above average < +high < critical|urgent|essential",
    Importance:
      "unnecessary|not necessary|not needed < - < = < nice to have < +important|useful|relevant < more important < most important|essential|critical|crucial|vital|absolutely essential|mandatory|must have|necessary",
    Impact:
      "0 < negligible|insignificant < minor < moderate < major|significant < severe|critical|catastrophic|blocker",
    Severity: "0 < minimal < -mild|slight|minor|light < =moderate < +severe|serious|major|heavy < extreme|unbearable",
    Size: "0 < extra small|tiny < -small < =medium|moderate|mid < +large|big < extra large|huge",
    Skill:
      "0 < complete beginner|absolute beginner|fundamental awareness < beginner|novice|basic|elementary < advanced beginner|lower intermediate|pre intermediate < " +
      "intermediate|competent|conversational < upper intermediate < +advanced|proficient < fluent < expert|native|native speaker",
    Familiarity: "0 < -unfamiliar|inexperienced|unaware < = < +familiar|experienced|aware|knowledgeable < expert",
    Comparison:
      "-worse|less|lower|fewer|smaller|shorter|weaker|slower|harder|below < = < " +
      "+better|more|higher|greater|larger|bigger|longer|stronger|faster|easier|above",
    Standing: "-below average < =average < +above average",
    Fit: "0 < +well",
    Change:
      "stop|stopped < -decreased|reduced|declined|worsened|deteriorated|worse|gone down < = < +increased|improved|better|gone up",
    Amount: "-too little|too few|not enough|insufficient < =enough|sufficient < +too much|too many|more than enough",
    Expectations:
      "-below|short|not meet|needs improvement < partially meets|partially met < =meets|met|matches < +exceeds|above",
    "Yes or sometimes":
      "0 < rarely < sometimes|occasionally|partly|partially|somewhat < often|usually|mostly|most of the time < yes",
    Use: "0 < heard|know of|know what it is < tried|used|tried it once or twice < use it occasionally|use occasionally < use it regularly|use regularly|currently use",
    Activity: "sedentary < - < +active",
    Weight: "underweight < normal|normal weight|healthy weight < overweight < obese",
    Recommendation: "detractor < passive < promoter",
    Duration: "minutes < hours < days < weeks < months < years",
    Class: "lower < working < lower middle < middle < upper middle < upper",
    "Year of study": "freshman < sophomore < junior < senior < graduate|graduate student|grad student",
    Seniority: "intern < entry < junior < mid|middle|intermediate < senior",
  },
  opposites: [
    "difficult|hard|challenging|complicated|complex / easy|simple",
    "negative|negatively / positive|positively",
    "false|untrue / true",
    "unhappy|sad / happy",
    "unfavorable|unfavourable / favorable|favourable",
    "uncomfortable / comfortable",
    "unsafe|dangerous / safe",
    "ineffective / effective",
    "unhelpful / helpful",
    "unclear|confusing / clear",
    "useless / useful",
    "harmful / beneficial",
    "boring / interesting",
    "pessimistic / optimistic",
    "liberal / conservative",
    "left / right",
    "weak / strong",
    "slow|slowly / fast|quick|quickly",
    "short / long",
    "early / late",
    "basic / advanced",
    "hinders / helps",
    "cold / hot|warm",
    "cheap / expensive",
    "dirty / clean",
  ],
  usualScales: [
    "Strongly disagree, Disagree, Neither agree nor disagree, Agree, Strongly agree",
    "Very ~, ~, Neither # nor ~, #, Very #",
    "Strongly ~, ~, Neither # nor ~, #, Strongly #",
    "Much ~, ~, About the same, #, Much #",
    "Very ~, Somewhat ~, Neither # nor ~, Somewhat #, Very #",
    "Strongly ~, Somewhat ~, Neither # nor ~, Somewhat #, Strongly #",
    "Much ~, Somewhat ~, About the same, Somewhat #, Much #",
    "Extremely ~, Somewhat ~, Neither # nor ~, Somewhat #, Extremely #",
    "Strongly ~, ~, Somewhat ~, Neither # nor ~, Somewhat #, #, Strongly #",
    "Strongly ~, ~, Slightly ~, Neither # nor ~, Slightly #, #, Strongly #",
    "Extremely ~, Moderately ~, Slightly ~, Neither # nor ~, Slightly #, Moderately #, Extremely #",
    "~, Neither # nor ~, #",
    "Not at all #, Slightly #, Moderately #, Very #, Extremely #",
    "Not at all #, Slightly #, Moderately #, Very #",
    "Not at all #, Not very #, Somewhat #, Very #",
    "Not at all #, Not very #, Fairly #, Very #",
    "Not at all #, Not so #, Somewhat #, Very #, Extremely #",
    "Not at all #, Slightly #, Somewhat #, Very #, Extremely #",
    "Not at all #, Somewhat #, Very #",
    "Not at all #, Somewhat #, Very #, Extremely #",
    "Not #, Somewhat #, Very #",
    "Not #, Slightly #, Moderately #, #, Very #",
    "Never, Rarely, Sometimes, Often, Always",
    "Never, Rarely, Sometimes, Often",
    "Never, Sometimes, Often",
    "Never, Sometimes, Always",
    "Never, Sometimes, Often, Always",
    "Never, Rarely, Sometimes, Often, Very often",
    "Never, Rarely, Sometimes, Usually, Always",
    "Never, Sometimes, Usually, Always",
    "Never, Sometimes, About half the time, Most of the time, Always",
    "Not at all, Several days, More than half the days, Nearly every day",
    "Poor, Fair, Good, Very good, Excellent",
    "Poor, Fair, Good, Excellent",
    "Very poor, Poor, Fair, Good, Very good",
    "Terrible, Poor, Average, Good, Excellent",
    "Not at all, A little, Somewhat, A lot",
    "None at all, A little, A moderate amount, A lot, A great deal",
    "Not at all, A little bit, Somewhat, Quite a bit, Very much",
    "Definitely not, Probably not, Might or might not, Probably yes, Definitely yes",
    "Low, Medium, High",
    "Beginner, Intermediate, Advanced",
  ],
  nonAnswers:
    "do not know/remember/recall/understand*|does not apply*|not applicable*|inapplicable|" +
    `can't ${TELL}*|unable/hard/difficult/refused to ${TELL}*|not able to ${TELL}*|rather not ${TELL}*|` +
    `do not want to ${TELL}*|prefer not*|prefer to not*|choose/wish not to*|do not wish to*|decline to*|declined|` +
    "refuse*|refusal|no opinion/answer/basis*|no response/comment/idea/data|not enough information*|too early to say/tell|" +
    "have not heard enough*|have not decided|have not thought about*|not asked*|did not answer|" +
    "not answered/stated/specified/reported/provided/available/offered/observed/displayed/known|unanswered|skip|skipped|blank|missing|" +
    "unknown|unk|undecided|uncertain|none of the above|none of these|n a|na|nan|null|dk|dk na|idk|ref",
  notSure: "not sure*|unsure*|not certain",
  neverUsed:
    `not aware of*|never ${USED}*|have not ${USED}*|never been/try*|not used|no income|do not have one/any|` +
    "do/did not use/attend/try/participate/drink/smoke/exercise/watch/play/read/buy/shop/eat/drive/listen/consume/travel*|" +
    "no experience/knowledge/skill*|no prior/previous experience*",
  numbers: "zero one two three four five six seven eight nine ten eleven twelve",
  quantities: {
    "": "of the time|old|age|aged|of age|between|from|around|approximately|approx|roughly|or so|person|people|usd|eur|gbp|other",
    "0": "never|none|not at all|nothing|not even once|free|not during the",
    "1": "just me|only me|alone",
    "50 _%": "half the|half of",
    "1 minute": "immediately",
    "0.5": "half|half a|half an",
    "1 nth": "first",
    "2 nth": "second",
    "3 nth": "third",
    "4 nth": "fourth",
    "5 nth": "fifth",
    "6 nth": "sixth",
    "9 nth": "final",
    grade: "grade|semester",
    "200 year": "whole life|all my life|since birth",
    nth: "st|nd|rd|th",
    "1 times": "once|first time",
    "2 times": "twice",
    "3 times": "thrice",
    "2 to 3": "a couple|couple",
    few: "a few|few|several|multiple|some",
    many: "many",
    times: "times|x|occasions",
    thousand: "k|thousand|kb",
    lakh: "lakh|lac",
    million: "million|m|mn|mb",
    billion: "billion|bn|gb",
    trillion: "tb",
    minute: "minute|min",
    hour: "hour|hr|hrs|h",
    day: "day|night|morning|evening",
    week: "week|wk|wks",
    month: "month|mo|mos",
    year: "year|yr|yrs",
    a: "a|an|next",
    all: "all",
    per: "per|each|every|in a",
    "per 2": "every other",
    "per hour": "hourly",
    "per day": "daily|everyday|nightly",
    "5 per week": "most days|most nights|every weekday",
    "2 to 4 per week": "some days|some nights",
    "per week": "weekly",
    "per 2 week": "fortnightly|biweekly|bi weekly|a fortnight|every fortnight",
    "per month": "monthly",
    "per 3 month": "quarterly|a quarter|per quarter|every quarter",
    "per 5 month": "a semester|per semester|a term|per term",
    "per 6 month": "semi annually|half yearly",
    "per year": "yearly|annually|per annum",
    to: "to|and|or|but|through",
    under: "less than|fewer than|under|below|younger than|lt|before|lower than|less often than|less frequently than",
    over: "more than|greater than|over|above|older than|after|longer than|higher than|more often than",
    atmost:
      "up to|at most|no more than|within|or less|or fewer|or under|or below|or younger|and under|and below|and younger|or earlier|or less often|or less frequently",
    atleast:
      "at least|plus|or more|or over|or above|or older|or higher|or longer|or greater|or later|and over|and above|and older|and up|and more|or more often",
    almost: "almost|nearly",
    ago: "ago",
    last: "last|past",
    "0.1 day ago": "today",
    "0.5 day": "same day",
    "0.9 week ago": "this week",
    "0.9 month ago": "this month",
    "0.9 year ago": "this year",
    "1 day ago": "yesterday",
    lessoften: "less often|less frequently|less than that|almost never",
    rarely: "rarely|seldom|infrequently|very rarely|hardly ever",
    sometimes: "sometimes|occasionally|once in a while|special occasions",
    often: "often|frequently|regularly",
    always:
      "always|more often|more frequently|constantly|almost constantly|all the time|almost all the time|continuously|throughout the day|all day",
    clock: "pm|o clock|noon",
  },
  education: {
    levels:
      "none|no formal|no schooling|no education|no qualifications < primary|elementary|grade school < " +
      "middle school|junior high|lower secondary|junior secondary|gcse|o level < " +
      "high school|highschool|hs|secondary|ged|g e d|high school graduate|high school grad|hs grad|hs graduate < " +
      "upper secondary|higher secondary|senior secondary|a level < " +
      "some college|some university|: diploma :|trade|technical|tech|vocational|post secondary < " +
      "associate|junior college|community college|2 year|2 year college|2-year|2-year college < college < " +
      "bachelor|ba|bs|bsc|undergraduate|university|college graduate|college grad|university graduate|4 year|4-year|4-year college|" +
      "4 year college < graduate|grad < master|ma|msc|mba|postgraduate|post graduate|post grad < " +
      "doctorate|doctoral|phd|ph d|professional < postdoctoral|postdoc|post doctoral",
    unfinished: "some|incomplete|unfinished|not complete|not finish|no degree|no diploma",
    below: "less than|below|no",
    above: "more than|beyond",
    fillers:
      "study|studies|student|qualification|degree|diploma|school|schooling|education|completed|finished|equivalent|certificate|training|credit|or|or less|or higher|or more|or above|or better|including",
  },
};
