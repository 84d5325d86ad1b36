package dev.morsel.benchmarks.harness;

import static com.google.common.truth.Truth.assertThat;

import java.io.StringReader;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

final class ReportTest {
    private static final Row RATE = new Row("a < b", "R&D", score(300, 9, "ops/s", 0), score(100, 4, "ops/s", 1234), 4);
    private static final Row TIME =
            new Row("send", "raw", score(10, Double.NaN, "ns/op", 0), score(20, 1, "ns/op", 0), 1.5);

    private static Score score(double value, double error, String unit, double allocated) {
        return new Score(new Estimate(value, error), unit, allocated);
    }

    @Test
    void aHigherRateAndALowerTimeBothCountAsFaster() {
        assertThat(Table.of(List.of(RATE, TIME))).isEqualTo("""
                | Work  | Peer | Ratio        | Target       | Morsel's score | Peer's score | B/op | Peer's B/op |
                | ----- | ---- | ------------ | ------------ | -------------- | ------------ | ---- | ----------- |
                | a < b | R&D  | 3.00x ± 0.15 | 4.00x missed | 300 ops/s      | 100 ops/s    | 0    | 1230        |
                | send  | raw  | 2.00x        | 1.50x met    | 10 ns/op       | 20 ns/op     | 0    | 0           |
                """);
    }

    @Test
    void aVerdictWithinTheErrorIsMarked() {
        Row close = new Row("parse", "regex", score(410, 20, "ops/s", 0), score(100, 4, "ops/s", 0), 4);

        assertThat(Table.of(List.of(close))).contains("4.00x met?");
    }

    @Test
    void pairsThatASlowSpellDisturbsAlikeGiveAnExactRatio() {
        Estimate steady = Estimate.ofQuotients(new double[] {20, 60, 22}, new double[] {10, 30, 11});
        Estimate even = Estimate.ofQuotients(new double[] {10, 20, 10, 20}, new double[] {20, 10, 20, 10});

        assertThat(steady.value()).isWithin(1e-9).of(2);
        assertThat(steady.error()).isWithin(1e-9).of(0);
        assertThat(even.value()).isWithin(1e-9).of(1);
        assertThat(even.error()).isGreaterThan(1);
    }

    @Test
    void theChartIsXmlThatKeepsLabelsAsText() throws Exception {
        String svg = Chart.of(List.of(RATE, TIME));
        Document chart =
                DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new InputSource(new StringReader(svg)));

        assertThat(chart.getDocumentElement().getTextContent()).contains("a < b vs R&D");
        assertThat(svg).contains("3.00x");
        assertThat(svg).doesNotContain("NaN");
    }
}
