//! The calendar and the local time zone, for `lib/date.pl`.
//!
//! The calendar is the Gregorian one from the year -9999 to 9999. Days and seconds count from 1970,
//! and an offset is in seconds west of Greenwich, as in SWI-Prolog's `date/9`.

use crate::runtime::{Context, Spelling};
use chrg_wam::{Cell, Number, Result};
use jiff::civil::{Date, date};
use jiff::fmt::{rfc2822, strtime};
use jiff::tz::{Offset, TimeZone};
use jiff::{SignedDuration, Span, Timestamp};

builtins! {
    "$date_days"/4 => date_days,
    "$days_date"/4 => days_date,
    "$add_months"/3 => add_months,
    "$local_zone"/4 => local_zone,
    "$local_stamp"/2 => local_stamp,
    "$format_time"/6 => format_time,
    "$parse_mail_time"/2 => parse_mail_time,
}

const EPOCH: Date = date(1970, 1, 1);
const SECONDS_IN_DAY: i64 = 86_400;

/// The directives of `format_time/3` that mean the same to `jiff`.
const COMMON_DIRECTIVES: &str = "aAbBCdDeFgGhHIjklmMpPRSTuUVwWyY";

fn unify_int(cx: &mut Context, term: Cell, value: impl Into<i64>) -> Result<bool> {
    let value = cx.heap.int(value.into());
    cx.unify(term, value)
}

fn date_of(days: i64) -> Option<Date> {
    EPOCH.checked_add(SignedDuration::from_secs(days.checked_mul(SECONDS_IN_DAY)?)).ok()
}

fn days_of(date: Date) -> i64 {
    date.duration_since(EPOCH).as_secs() / SECONDS_IN_DAY
}

/// Fails if the calendar has no such date.
fn date_days(cx: &mut Context, [year, month, day, days]: [Cell; 4]) -> Result<bool> {
    let (year, month, day) = (cx.integer_arg(year)?, cx.integer_arg(month)?, cx.integer_arg(day)?);
    let date =
        || Date::new(year.try_into().ok()?, month.try_into().ok()?, day.try_into().ok()?).ok();
    date().map_or(Ok(false), |date| unify_int(cx, days, days_of(date)))
}

fn days_date(cx: &mut Context, [days, year, month, day]: [Cell; 4]) -> Result<bool> {
    let Some(date) = date_of(cx.integer_arg(days)?) else { return Ok(false) };
    Ok(unify_int(cx, year, date.year())?
        && unify_int(cx, month, date.month())?
        && unify_int(cx, day, date.day())?)
}

/// A day that the later month lacks becomes its last.
fn add_months(cx: &mut Context, [days, months, later]: [Cell; 3]) -> Result<bool> {
    let (days, months) = (cx.integer_arg(days)?, cx.integer_arg(months)?);
    let sum = || date_of(days)?.checked_add(Span::new().try_months(months).ok()?).ok();
    sum().map_or(Ok(false), |date| unify_int(cx, later, days_of(date)))
}

/// The system's zone is read from files, so a sandbox keeps UTC.
fn zone(cx: &Context) -> TimeZone {
    if cx.system.sandboxed { TimeZone::UTC } else { TimeZone::system() }
}

fn timestamp_arg(cx: &mut Context, seconds: Cell) -> Result<Timestamp> {
    Timestamp::from_second(cx.integer_arg(seconds)?).map_err(|_| cx.representation_error("time"))
}

/// The local offset at an instant, its abbreviation, and whether it is daylight saving time.
fn local_zone(cx: &mut Context, [seconds, west, name, saving]: [Cell; 4]) -> Result<bool> {
    let (instant, zone) = (timestamp_arg(cx, seconds)?, zone(cx));
    let info = zone.to_offset_info(instant);
    let abbreviation = cx.atom(info.abbreviation());
    let is_saving = cx.atom(if info.dst().is_dst() { "true" } else { "false" });
    Ok(unify_int(cx, west, -info.offset().seconds())?
        && cx.unify(name, abbreviation)?
        && cx.unify(saving, is_saving)?)
}

/// The instant at which local clocks show `wall`. Of two such instants it is the first.
fn local_stamp(cx: &mut Context, [wall, seconds]: [Cell; 2]) -> Result<bool> {
    let wall = Offset::UTC.to_datetime(timestamp_arg(cx, wall)?);
    let instant = zone(cx).to_timestamp(wall).map_err(|_| cx.representation_error("time"))?;
    unify_int(cx, seconds, instant.as_second())
}

fn format_time(
    cx: &mut Context,
    [format, seconds, fraction, west, name, codes]: [Cell; 6],
) -> Result<bool> {
    let (format, name) = (cx.text_arg(format)?, cx.text_arg(name)?);
    let instant = timestamp_arg(cx, seconds)?;
    let fraction = cx.heap.number(fraction).as_ref().map_or(0.0, Number::to_float);
    let east = i32::try_from(cx.integer_arg(west)?.saturating_neg()).ok();
    let offset = east.and_then(|east| Offset::from_seconds(east).ok());
    let offset = offset.ok_or_else(|| cx.domain_error("utc_offset", west))?;
    match (Moment { instant, fraction, offset, name }).format(&format) {
        Ok(text) => {
            let text = cx.spell(&text, Spelling::Codes)?;
            cx.unify(codes, text)
        }
        Err(directive) => {
            let directive = cx.atom(directive);
            Err(cx.existence_error("format", directive))
        }
    }
}

/// An instant as it is seen in a zone.
struct Moment {
    instant: Timestamp,
    /// Of a second, from 0 up to 1.
    fraction: f64,
    offset: Offset,
    name: String,
}

impl Moment {
    /// The error is the first directive that means nothing.
    fn format<'f>(&self, format: &'f str) -> std::result::Result<String, &'f str> {
        let (mut text, mut rest) = (String::new(), format);
        while let Some(start) = rest.find('%') {
            text.push_str(&rest[..start]);
            rest = &rest[start..];
            let is_letter = |&(_, next): &(usize, char)| !next.is_ascii_digit() && next != ':';
            let (at, letter) = rest.char_indices().skip(1).find(is_letter).ok_or(rest)?;
            let (directive, after) = rest.split_at(at + letter.len_utf8());
            text.push_str(&self.directive(directive, &directive[1..at], letter).ok_or(directive)?);
            rest = after;
        }
        Ok(text + rest)
    }

    fn directive(&self, whole: &str, argument: &str, letter: char) -> Option<String> {
        let civil = |format| strtime::format(format, self.offset.to_datetime(self.instant)).ok();
        match (argument, letter) {
            ("", 'c' | '+') => civil("%a %b %e %H:%M:%S %Y"),
            ("", 'r') => civil("%I:%M:%S %p"),
            ("", 'x') => civil("%m/%d/%y"),
            ("", 'X') => civil("%H:%M:%S"),
            ("", 's') => Some(self.instant.as_second().to_string()),
            ("", 'Z') => Some(self.name.clone()),
            ("", 'n') => Some("\n".into()),
            ("", 't') => Some("\t".into()),
            ("", '%') => Some("%".into()),
            ("" | ":", 'z') => {
                let sign = if self.offset.is_negative() { '-' } else { '+' };
                let minutes = self.offset.seconds().abs() / 60;
                Some(format!("{sign}{:02}{argument}{:02}", minutes / 60, minutes % 60))
            }
            (_, 'f') => {
                let digits: u8 = if argument.is_empty() { 6 } else { argument.parse().ok()? };
                let scale = 10_u64.checked_pow(digits.into())?;
                // Rounding must not carry into the seconds, which are written apart.
                let value = ((self.fraction * scale as f64).round() as u64).min(scale - 1);
                Some(format!("{value:0width$}", width = digits.into()))
            }
            ("", _) if COMMON_DIRECTIVES.contains(letter) => civil(whole),
            _ => None,
        }
    }
}

/// Reads the form of mail and HTTP headers: `Fri, 02 May 2031 15:30:00 GMT`.
fn parse_mail_time(cx: &mut Context, [text, seconds]: [Cell; 2]) -> Result<bool> {
    let parser = rfc2822::DateTimeParser::new().relaxed_weekday(true);
    let parsed = parser.parse_timestamp(cx.text_arg(text)?);
    parsed.map_or(Ok(false), |instant| unify_int(cx, seconds, instant.as_second()))
}
