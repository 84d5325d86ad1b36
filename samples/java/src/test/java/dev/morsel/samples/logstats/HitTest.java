package dev.morsel.samples.logstats;

import static com.google.common.truth.Truth.assertThat;

import java.time.Instant;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

final class HitTest {
    private static final String TIME = " [21/Dec/2026:10:05:03 +0000] ";

    private final HitParser parser = new HitParser();

    @Test
    void readsTheCombinedFormat() {
        assertThat(parse("192.0.2.1 - bob" + TIME + "\"GET / HTTP/1.1\" 200 5 \"-\" \"curl/8\""))
                .isEqualTo(new Hit(
                        null,
                        "192.0.2.1",
                        "bob",
                        Instant.parse("2026-12-21T10:05:03Z"),
                        "GET / HTTP/1.1",
                        200,
                        5,
                        "-",
                        "curl/8"));
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            ::1 - -,                               ,                 ::1,               -
            2001:db8::1 - -,                       ,                 2001:db8::1,       -
            proxy.example.org ident bob,           ,                 proxy.example.org, bob
            192.0.2.1 - Ada King Lovelace,         ,                 192.0.2.1,         Ada King Lovelace
            192.0.2.1 - "",                        ,                 192.0.2.1,         ""
            192.0.2.1 - a [b] c,                   ,                 192.0.2.1,         a [b] c
            192.0.2.1 ident -,                     ,                 192.0.2.1,         -
            example.org:443 192.0.2.1 - -,         example.org:443,  192.0.2.1,         -
            example.org 2001:db8::1 - José Núñez,  example.org,      2001:db8::1,       José Núñez
            """)
    void tellsTheHostsAndTheUserApart(String start, String virtualHost, String host, String user) {
        Hit hit = parse(start + TIME + "\"GET /\" 200 5");

        assertThat(Arrays.asList(hit.virtualHost(), hit.host(), hit.user()))
                .containsExactly(virtualHost, host, user)
                .inOrder();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "-" 408 -                                                       | -                | 0
            "" 400 0 "-" "-"                                                | ''               | 0
            "\\x16\\x03\\x01" 400 226 "-" "-"                               | \\x16\\x03\\x01  | 226
            "GET /\\"a\\\\" 200 5368709120 "-" "say \\"hi\\""               | GET /"a\\        | 5368709120
            "GET /" 200 7 "-" "curl" "203.0.113.9, 10.0.0.1" rt=0.003 1532  | GET /            | 7
            "GET /" 200 7 1532                                              | GET /            | 7
            "GET /" 200 7 "http://example.org/"                             | GET /            | 7
            """)
    void readsOddRequestsSizesAndExtraFields(String end, String request, long bytes) {
        Hit hit = parse("::1 - -" + TIME + end);

        assertThat(hit.request()).isEqualTo(request);
        assertThat(hit.bytes()).isEqualTo(bytes);
    }

    @ParameterizedTest
    @CsvSource({"+0545, 2026-12-21T04:20:03Z", "-0930, 2026-12-21T19:35:03Z", "+1400, 2026-12-20T20:05:03Z"})
    void readsAnyTimeZone(String zone, Instant expected) {
        assertThat(parse("::1 - - [21/Dec/2026:10:05:03 " + zone + "] \"-\" 200 5")
                        .time())
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"GET /\" 200",
                "\"GET /\" 20 5",
                "\"GET /\" 200 5x",
                "\"GET /\" 200 99999999999999999999",
                "\"GET /\" 200 5 \"-"
            })
    void refusesBrokenLines(String end) {
        assertThat(parser.tryParse("::1 - -" + TIME + end)).isNull();
    }

    private Hit parse(String line) {
        return parser.parse(line).toRecord();
    }
}
