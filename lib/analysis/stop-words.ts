const LISTS: Record<string, string> = {
  en: `a about am an and are as at be been being but by can could did do does for from had has have he her his how i if
    in into is it its me my of on or our she should so than that the their them then there these they this those to
    was we were what when where which who whom why will with would you your`,
  de: `aber als am an auf aus bei bin bis das dass dem den der des die ein eine einem einen einer eines er es fur hat
    ich ihr im in ist kann mein meine meinem meinen meiner mich mir mit oder sich sie sind um und vom von wann warum
    was wenn wer wie wir wird wo zu zum zur`,
  es: `a al como con cual cuando de del donde el ella en es esta este hay la las le lo los me mi mis o para pero por
    puedo que quien se si son su sus un una unas unos y yo`,
  fr: `a au aux avec ce ces cette comment dans de des du elle en est et il ils je la le les ma mes mon nous ou par pour
    pourquoi quand que quel quelle qui sa se ses son sont sur un une vos votre vous`,
  it: "a al alla che come con da dei del della di e gli i il in la le lo mia mio o per perche quando si su un una uno",
  nl: "aan als bij dat de die dit een en er het hoe ik in is je met mijn naar of om op te van voor waar waarom wat zijn",
  pt: "a ao as com como da das de do dos e em eu meu minha na no o onde os ou para por quando que se um uma",
};

const STOP_WORDS = new Map(Object.entries(LISTS).map(([language, list]) => [language, new Set(list.split(/\s+/))]));

/** Stop words are indexed like any other. A query leaves them out only when it has something better to go by. */
export function isStopWord(term: string, languages: readonly string[]): boolean {
  return languages.some((language) => STOP_WORDS.get(language)?.has(term));
}
