// The page's own words. All else is said by the server.

let language = SERVER.language;

const WORDS = {
  ...SERVER.words,
  waiting: { en: "Calculating…", ru: "Идёт расчёт…" },
  cancelled: { en: "The call was cancelled.", ru: "Вызов отменён." },
  warnings: { en: "Warnings", ru: "Предупреждения" },
  notes: { en: "Notes", ru: "Примечания" },
  steps: { en: "Calculation", ru: "Расчёт" },
  sources: { en: "Sources", ru: "Источники" },
  min: { en: "min", ru: "наим." },
  max: { en: "max", ru: "наиб." },
  wear: { en: "wear limit", ru: "износ до" },
  measured: { en: "measured", ru: "измерено" },
  row: { en: "Row", ru: "Строка" },
  again: { en: "Try again", ru: "Повторить" },
  diagram: { en: "Diagram; press to enlarge", ru: "Схема; нажмите, чтобы увеличить" },
  error: { en: "error", ru: "ошибка" },
  warning: { en: "warning", ru: "предупреждение" },
  skipped: { en: "skipped", ru: "пропущено" },
  withdraw: { en: "withdraw", ru: "изъять" },
  in_use: { en: "may stay in use", ru: "годен" },
  more: { en: "More in the schedule", ru: "Ещё в ведомости" },
  passed: { en: "Passed over", ru: "Не относится к списку" },
  file: { en: "Schedule", ru: "Ведомость" },
  doubt: { en: "? marks an unconfirmed figure.", ru: "Знаком ? отмечено неподтверждённое значение." },
  refusalExample: { en: " A call that works:", ru: " Пример верного вызова:" },
};

function word(key) {
  return Object.hasOwn(WORDS, key) ? WORDS[key][language] : key;
}

function figure(text) {
  return language === "ru" ? text.replaceAll(".", ",") : text;
}

// Inches are written with at least four decimals.
function inchFigure(text) {
  const [whole, decimals = ""] = text.split(".");
  return figure(`${whole}.${decimals.padEnd(4, "0")}`);
}
