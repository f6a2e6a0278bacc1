package io.lensq.cli.portfolio;

import io.lensq.avro.SampleBatch;
import io.lensq.avro.Solution;
import io.lensq.cli.report.SampleReport;
import io.lensq.cli.report.SolutionReport;
import io.lensq.cli.terminal.JsonLine;
import io.lensq.cli.terminal.TextTable;
import io.lensq.connection.report.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A portfolio with the solution that it came from and the holdings drawn from that, as text or as JSON. */
record PortfolioReport(Portfolio portfolio, Solution solution, SampleBatch holdings) {
    private static final int TRADING_DAYS = 252;
    private static final double UNCERTAIN = 0.2;

    List<String> lines() {
        List<String> lines = new ArrayList<>(weightTable().lines());
        lines.add("Draws: " + Numbers.count(holdings.getColumns().size(), "holding")
                + " sampled in proportion to the squared weights.");
        lines.add("");
        lines.addAll(curveTable().lines());
        lines.add("The best return for each risk: a multiple of the weights, and the rest in cash at 0%.");
        lines.add("");
        lines.addAll(facts().lines());
        lines.addAll(SolutionReport.warnings(warnings()));
        return lines;
    }

    private TextTable weightTable() {
        Map<String, Integer> draws = SampleReport.tally(holdings);
        TextTable table = new TextTable()
                .text("ticker")
                .number("weight")
                .number("draws")
                .number("daily risk")
                .number("daily return");
        for (Portfolio.Asset asset : portfolio.assets()) {
            table.add(
                    asset.ticker(),
                    Numbers.percent(asset.weight(), 2),
                    Numbers.count(draws.getOrDefault(asset.ticker(), 0)),
                    Numbers.percent(asset.risk(), 3),
                    Numbers.percent(asset.meanReturn(), 3));
        }
        return table;
    }

    private TextTable curveTable() {
        TextTable table =
                new TextTable().number("invested").number("daily risk").number("daily return");
        for (Portfolio.Point point : portfolio.curve()) {
            table.add(
                    Numbers.percent(point.invested(), 0),
                    Numbers.percent(point.risk(), 3),
                    Numbers.percent(point.meanReturn(), 3));
        }
        return table;
    }

    private TextTable facts() {
        TextTable facts = new TextTable().text("").text("");
        facts.add("days", Numbers.count(portfolio.days()) + " with every return");
        facts.add("answer", SolutionReport.answer(solution));
        facts.add("factors", solution.getRank() + " of " + portfolio.assets().size());
        if (!isRiskless()) {
            double sharpe = portfolio.meanReturn() / portfolio.risk();
            facts.add(
                    "Sharpe",
                    Numbers.rounded(sharpe, 3) + " a day, " + Numbers.rounded(sharpe * Math.sqrt(TRADING_DAYS), 3)
                            + " a year of " + TRADING_DAYS + " days; on the same days that chose the weights");
        }
        return facts;
    }

    private boolean isRiskless() {
        return portfolio.risk() <= 1e-9 * Math.abs(portfolio.meanReturn());
    }

    // The solver's warnings speak of a regression. That returns barely explain a constant is no news here.
    private List<String> warnings() {
        List<String> warnings = new ArrayList<>(holdings.getWarnings());
        if (solution.getCoefficientError() > UNCERTAIN) {
            warnings.add("The sample of days leaves the weights uncertain. Pass --tolerance 0.05, or a lower --rank.");
        }
        if (isRiskless()) {
            warnings.add("These weights had no risk at all, which will not last: there are too few days for so many"
                    + " tickers, or a price grows at a fixed rate. Pass --rank, or give more days.");
        }
        return warnings;
    }

    JsonLine json() {
        Map<String, Double> weights = new LinkedHashMap<>();
        portfolio.assets().forEach(asset -> weights.put(asset.ticker(), asset.weight()));
        List<JsonLine> curve = portfolio.curve().stream()
                .map(point -> new JsonLine()
                        .with("invested", point.invested())
                        .with("risk", point.risk())
                        .with("return", point.meanReturn()))
                .toList();
        return new JsonLine()
                .with("weights", weights)
                .with("curve", curve)
                .with("holdings", SampleReport.tally(holdings))
                .with("days", portfolio.days())
                .with("rank", solution.getRank())
                .with("read", solution.getRead())
                .with("warnings", warnings());
    }
}
