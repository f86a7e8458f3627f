//! `--format json` and `--format html`, which the library writes.

use super::{Channel, Format};
use chrg::{ChartPage, Error, ParseOptions, ParseReport, Printer};

pub struct Json;

impl Format for Json {
    fn options(&self, options: ParseOptions) -> ParseOptions {
        options.token_constraints(false).costs(true)
    }

    fn channel_for_grammar(&self) -> Option<Channel> {
        None
    }

    fn outcome(&self, printer: &Printer<'_>, report: ParseReport<'_>) -> Result<String, Error> {
        Ok(printer.parse_json(report)? + "\n")
    }
}

impl Format for ChartPage {
    fn options(&self, options: ParseOptions) -> ParseOptions {
        options.token_constraints(false).chart(true)
    }

    fn channel_for_grammar(&self) -> Option<Channel> {
        None
    }

    fn prologue(&self) -> String {
        self.head()
    }

    fn outcome(&self, printer: &Printer<'_>, report: ParseReport<'_>) -> Result<String, Error> {
        self.section(printer, report)
    }

    fn epilogue(&self) -> String {
        self.foot()
    }
}
