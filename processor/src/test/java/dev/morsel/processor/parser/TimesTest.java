package dev.morsel.processor.parser;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.morsel.annotation.Format;
import dev.morsel.annotation.Grammar;
import dev.morsel.testing.RandomInputs;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TimesTest {
    private static final String APACHE = "dd/MMM/uuuu:HH:mm:ss Z";
    private static final String WORDY = "EEEE, MMMM d uuuu h:mm:ss.SSS a XXX";
    private static final String SYSLOG = "EEE MMM ppd HH:mm:ss uuuu";
    private static final String ORDINAL = "uu-DDD'T'HHmmssX";

    @Grammar("'0' apache | '1' wordy | '2' syslog | '3' ordinal:.+ | '4' iso | '5' date")
    record Times(
            @Format(APACHE) Optional<Instant> apache,
            @Format(WORDY) Optional<Instant> wordy,
            @Format(SYSLOG) Optional<Instant> syslog,
            @Format(ORDINAL) Optional<Instant> ordinal,
            Optional<Instant> iso,
            Optional<LocalDate> date) {}

    private final TimesTest_TimesParser parser = new TimesTest_TimesParser();

    @Test
    void formatsAgreeWithJavaTimeOnGoodAndDamagedText() {
        Random random = new Random(4);
        List<String> patterns = List.of(APACHE, WORDY, SYSLOG, ORDINAL);
        for (int i = 0; i < 20_000; i++) {
            int kind = i % patterns.size();
            DateTimeFormatter format = new DateTimeFormatterBuilder()
                    .parseCaseInsensitive()
                    .appendPattern(patterns.get(kind))
                    .toFormatter(Locale.ENGLISH)
                    .withResolverStyle(ResolverStyle.STRICT);
            ZoneOffset offset = ZoneOffset.ofTotalSeconds(kind == 2 ? 0 : (random.nextInt(97) - 48) * 900);
            String good = format.format(
                    Instant.ofEpochMilli(random.nextLong() % 9_000_000_000_000L).atOffset(offset));
            String text = i % 3 == 0 ? good : withDigitChanged(good, random);
            // A parser keeps what the last date and zone told, and must notice any change in them.
            assertThat(read(kind + good)).isEqualTo(expected(format, good));
            assertWithMessage("%s", text).that(read(kind + text)).isEqualTo(expected(format, text));
            String damaged = new String(RandomInputs.mutated(good.getBytes(ISO_8859_1), random), ISO_8859_1);
            read(kind + damaged)
                    .ifPresent(time -> assertThat(expected(format, damaged)).hasValue(time));
        }
    }

    @Test
    void aNewParserHasSeenNoDate() {
        assertThat(read("0" + "\0".repeat(12) + "10:05:03" + "\0".repeat(6))).isEmpty();
    }

    @Test
    void isoIsTheDefault() {
        Random random = new Random(5);
        for (int i = 0; i < 5000; i++) {
            Instant time =
                    Instant.ofEpochSecond(0, random.nextLong() / (i % 2 == 0 ? 1 : 1000) * (i % 2 == 0 ? 1 : 1000));
            assertThat(read("4" + time)).hasValue(time);
            LocalDate date = LocalDate.ofYearDay(random.nextInt(10_000), 1 + random.nextInt(365));
            assertThat(parser.parse("5" + date).date()).isEqualTo(date);
        }
        assertThat(read("42024-01-01T01:00:00.5+01:00")).hasValue(Instant.parse("2024-01-01T00:00:00.5Z"));
    }

    @Test
    void anInstantMustFitItsNanoseconds() {
        for (long nanos : new long[] {Long.MIN_VALUE, Long.MAX_VALUE}) {
            Instant edge = Instant.ofEpochSecond(0, nanos);
            assertThat(parser.parse("4" + edge).isoEpochNanos()).isEqualTo(nanos);
            assertThat(read("4" + edge.plusNanos(Long.signum(nanos)))).isEmpty();
            assertThat(parser.error().message()).contains("from 1677-09-21 to 2262-04-11");
        }
    }

    private Optional<Instant> read(String text) {
        return Optional.ofNullable(parser.tryParse(text))
                .map(TimesTest_TimesView::toRecord)
                .flatMap(times -> times.apache()
                        .or(times::wordy)
                        .or(times::syslog)
                        .or(times::ordinal)
                        .or(times::iso));
    }

    private static Optional<Instant> expected(DateTimeFormatter format, String text) {
        try {
            Instant time = Instant.from(format.withZone(ZoneOffset.UTC).parse(text));
            boolean fits = !time.isBefore(Instant.ofEpochSecond(0, Long.MIN_VALUE))
                    && !time.isAfter(Instant.ofEpochSecond(0, Long.MAX_VALUE));
            return fits ? Optional.of(time) : Optional.empty();
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    private static String withDigitChanged(String text, Random random) {
        char[] chars = text.toCharArray();
        int at = random.nextInt(chars.length);
        chars[at] = Character.isDigit(chars[at]) ? (char) ('0' + random.nextInt(10)) : chars[at];
        return new String(chars);
    }
}
