package org.genresub.report.internal.draw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import javax.xml.parsers.DocumentBuilderFactory;
import org.genresub.core.RandomStream;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

public class FigureTest {
    public static Document parse(String svg) throws Exception {
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(svg.getBytes(StandardCharsets.UTF_8)));
    }

    private static double number(Document svg, String tag, int index, String attribute) {
        return Double.parseDouble(((Element) svg.getElementsByTagName(tag).item(index)).getAttribute(attribute));
    }

    @Test
    void aPointLiesWhereItsAxesSayAndOneWithNoPlaceIsLeftOut() throws Exception {
        Panel panel = new Panel(
                        "", Axis.logarithmic().from(1, 100), Axis.linear().from(0, 8))
                .point(10, 2, Style.INK)
                .point(0, 2, Style.INK)
                .point(10, Double.NaN, Style.INK);
        Document svg = parse(new Figure("t").size(500, 200).add(panel).svg());
        assertThat(svg.getElementsByTagName("circle").getLength()).isEqualTo(1);
        assertThat(number(svg, "circle", 0, "cx")).isEqualTo(number(svg, "svg", 1, "width") / 2);
        assertThat(number(svg, "circle", 0, "cy")).isEqualTo(150);
    }

    @Test
    void anEllipseReachesOneStandardDeviationOnEachAxis() {
        Panel panel = new Panel("", Axis.linear(), Axis.linear()).ellipse(10, 20, 4, 3, 9, Style.INK);
        assertThat(panel.x.fraction(12)).isCloseTo(1.06 / 1.12, within(0.002));
        assertThat(panel.y.fraction(17)).isCloseTo(0.06 / 1.12, within(0.002));
    }

    @Test
    void ticksAreRoundDistinctAndOnTheAxisAtAnyScale() {
        assertThat(Axis.linear().from(-0.25, 0.45).ticks(4))
                .extracting(Axis.Tick::label)
                .containsExactly("−0.2", "0", "0.2", "0.4");
        RandomStream random = RandomStream.seeded(1);
        for (int trial = 0; trial < 2000; trial++) {
            double low = Math.exp(20 * random.nextGaussian());
            double high = low * (trial % 10 == 0 ? 1 : 1 + Math.exp(4 * random.nextGaussian()));
            Axis axis = (trial % 2 == 0 ? Axis.linear() : Axis.logarithmic())
                    .including(low)
                    .including(high);
            assertThat(axis.ticks(5))
                    .as("%s to %s", low, high)
                    .hasSizeBetween(2, 11)
                    .allMatch(tick -> Math.abs(axis.fraction(tick.value()) - 0.5) < 0.501)
                    .extracting(Axis.Tick::label)
                    .doesNotHaveDuplicates();
        }
    }
}
