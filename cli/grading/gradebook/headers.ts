/** The names of columns. Moodle's come from its English, Russian and Ukrainian language packs. */

// prettier-ignore
const HEADERS = {
  identifier: /^(identifier|идентификатор|ідентифікатор)$/,
  number: /^(id|student id|id number|sis user id|(индивидуальный|індивідуальний) номер)$/,
  login: /^(user ?name|login|sis login id|логин|логін|имя пользователя|імя (входу|користувача))$/,
  email: /^(e-?mail( address)?|(адрес )?электронн(ая|ой) почт[аы]|(адреса )?електронн(а|ої) пошт[аи])$/,
  fullName: /^((full |student )?name|student|студент|фио|піб|полное имя( пользователя)?|повне імя( користувача)?|повна назва)$/,
  firstName: /^((first|given) ?name|имя|імя)$/,
  lastName: /^((last|family) ?name|surname|фамилия|прізвище)$/,
  group: /^(group|группа|група)$/,
  grade: /^(grade|score|mark|points|оценка|оцінка|баллы?|бали?)$/,
  maximum: /^(max(imum|\.)? (grade|score|mark|points)|максимальная оценка|максимальна оцінка|максимальн(ый|ий) балл?)$/,
  scale: /^(scale|шкала)$/,
  changeable: /^(grade can be changed|оценка может быть изменена|оцінка може бути змінена)$/,
  comment: /^(feedback comments?|(отзыв|відгук).*комм?ентар.*|комм?ентар.*(отзыв|відгук).*)$/,
};

export type ColumnKind = keyof typeof HEADERS;

/** Without differences of case, spacing and apostrophes. */
export const folded = (text: string): string =>
  text
    .replace(/['`´ʼ‘’\p{Cf}]/gu, '')
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .trim();

export function columnsOf(header: string[], ...kinds: ColumnKind[]): number[] {
  return header.flatMap((name, column) =>
    kinds.some((kind) => HEADERS[kind].test(folded(name))) ? [column] : [],
  );
}
