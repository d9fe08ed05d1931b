package io.fenceline.bench.targets;

import java.util.List;
import java.util.Set;

/** The README's picture: a bar for each speed against another library, right for a win and left for a loss. */
final class BarChart {
    private static final Set<Integer> ROWS = Set.of(1, 3, 5, 6, 8, 9, 11, 12);
    private static final int PARITY_X = 500;
    private static final int PIXELS_PER_DOUBLING = 60;
    private static final int ROW_HEIGHT = 19;
    private static final int TOP = 44;

    private BarChart() {}

    static String of(List<Target.Score> all) {
        List<Target.Score> scores = all.stream()
                .filter(score ->
                        ROWS.contains(score.target().row()) && !score.forks().isEmpty())
                .toList();
        int bottom = TOP + ROW_HEIGHT * scores.size();
        var svg = new StringBuilder("<svg xmlns='http://www.w3.org/2000/svg' width='800' height='" + (bottom + 10)
                + "' font-family='sans-serif' font-size='12'>\n<rect width='100%' height='100%' fill='white'/>\n"
                + "<text x='8' y='18' font-weight='bold'>Our speed divided by the other library's"
                + (scores.isEmpty() ? "" : " on " + scores.getFirst().cores() + " cores")
                + ", with the spread of the forks</text>\n");
        for (double ratio = 0.25; ratio <= 16; ratio *= 2) {
            svg.append("<path d='M" + x(ratio) + " " + (TOP - 4) + "V" + bottom + "' stroke='"
                    + (ratio == 1 ? "black" : "#ddd") + "'/>" + "<text x='" + x(ratio) + "' y='" + (TOP - 8)
                    + "' text-anchor='middle'>" + (ratio < 1 ? "1/" + Math.round(1 / ratio) : Math.round(ratio))
                    + "</text>\n");
        }
        int y = TOP + ROW_HEIGHT / 2;
        for (Target.Score score : scores) {
            svg.append("<text x='8' y='" + (y + 4) + "'>" + score.target().label() + "</text>"
                    + "<path d='M" + PARITY_X + " " + y + "H" + x(score.value()) + "' stroke-width='13' stroke='"
                    + (score.value() >= 1 ? "#56b4e9" : "#e69f00") + "'/>"
                    + "<path d='M" + x(score.forks().min()) + " " + y + "H"
                    + x(score.forks().max()) + "' stroke='#333'/>"
                    + "<text x='792' y='" + (y + 4) + "' text-anchor='end'>" + Targets.decimal(score.value())
                    + "</text>\n");
            y += ROW_HEIGHT;
        }
        return svg.append("</svg>\n").toString();
    }

    /** Logarithmic, and cut off a little beyond the scale. */
    private static long x(double ratio) {
        return PARITY_X + Math.round(PIXELS_PER_DOUBLING * Math.log(Math.clamp(ratio, 0.2, 18)) / Math.log(2));
    }
}
