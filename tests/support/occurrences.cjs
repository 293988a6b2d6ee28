// Prints the occurrences that ical.js finds in the calendar on standard input, as JSON.
const ICAL = require(require.resolve("ical.js", { paths: [`${__dirname}/../../web`] }));

const MOST_PER_SERIES = 500;

const calendar = new ICAL.Component(ICAL.parse(require("node:fs").readFileSync(0, "utf8")));
const components = calendar.getAllSubcomponents("vevent");
const text = (time) =>
  time.isDate ? time.toString() : time.toJSDate().toISOString().replace(".000", "");

const found = [];
for (const main of components.filter((one) => !one.hasProperty("recurrence-id"))) {
  const uid = main.getFirstPropertyValue("uid");
  const exceptions = components.filter((one) => one !== main && one.getFirstPropertyValue("uid") === uid);
  const event = new ICAL.Event(main, { exceptions });
  const starts = event.iterator();
  for (let count = 0, start; count < MOST_PER_SERIES && (start = starts.next()); count++) {
    const { startDate, endDate, item } = event.getOccurrenceDetails(start);
    found.push([text(startDate), text(endDate), item.summary, item.description ?? ""]);
  }
}
console.log(JSON.stringify(found));
