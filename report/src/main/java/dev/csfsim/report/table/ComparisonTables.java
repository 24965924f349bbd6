package dev.csfsim.report.table;

import dev.csfsim.base.Text;
import dev.csfsim.bench.figure.ClientFigure;
import dev.csfsim.bench.result.Change;
import dev.csfsim.bench.result.ClientSummary;
import dev.csfsim.bench.result.ComparisonResult;
import dev.csfsim.bench.result.Metric;
import dev.csfsim.bench.result.PolicySummary;
import dev.csfsim.bench.result.Verdict;
import dev.csfsim.bench.words.Figures;
import dev.csfsim.bench.words.Wording;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables of a comparison. */
public final class ComparisonTables {
    private static final int CLIENTS_IN_BRIEF = 3;

    private ComparisonTables() {}

    /** Returns a row for each policy, with the judged figure of the clients that matter most. */
    public static Table brief(ComparisonResult comparison) {
        PolicySummary baseline = comparison.policies().get(0);
        List<Integer> shown = mostAffected(comparison);
        ClientFigure figure = ClientFigure.of(comparison.metric());
        var table = new Table().words("policy");
        shown.forEach(client -> table.figures(
                        Text.shorten(baseline.clients().get(client).name(), 24))
                .words(""));
        table.figuresIfAny("expect");
        for (PolicySummary policy : comparison.policies()) {
            List<Cell> cells = new ArrayList<>(List.of(Cell.of(policy.policy())));
            for (int index : shown) {
                ClientSummary client = policy.clients().get(index);
                ClientRow row = ClientRow.of(client);
                Optional<Change> change = comparison.change(policy.policy(), client.name(), comparison.metric());
                cells.add(row.cell(figure));
                cells.add(Cell.of(remark(client, policy.equals(baseline) ? Optional.empty() : change)));
                row.notes(figure).forEach(table::note);
                change.filter(each -> each.isFragile() && each.split() == null)
                        .ifPresent(each -> table.note("? is not firm: another seed, phase or estimate overturned it"));
            }
            int met = policy.expect().stream()
                    .mapToInt(PolicySummary.ExpectTally::met)
                    .min()
                    .orElse(-1);
            cells.add(Cell.of(met < 0 ? "" : met + "/" + comparison.seeds()));
            table.cells(cells);
        }
        if (!baseline.expect().isEmpty()) {
            table.note("expect counts the seeds that met the hardest line");
        }
        int hidden = baseline.clients().size() - shown.size();
        return hidden == 0 ? table : table.note("--all shows " + Figures.count(hidden, "more client"));
    }

    /** Returns a row for each client and policy. */
    public static Table full(ComparisonResult comparison) {
        Metric judged = comparison.metric();
        List<ClientFigure> figures = ClientTable.allFiguresBut(ClientFigure.REQUESTS, ClientFigure.GPU_SHARE).stream()
                .filter(figure -> !figure.isLatency()
                        || List.of(ClientFigure.MEAN, ClientFigure.P99, ClientFigure.MAX, ClientFigure.of(judged))
                                .contains(figure))
                .toList();
        var table = new ClientTable(List.of("client", "policy"), figures)
                .then(more -> more.words(judged.label() + " change [95% interval]", "verdict"));
        PolicySummary baseline = comparison.policies().get(0);
        Map<List<String>, Change> changes = new HashMap<>();
        comparison.changes().stream()
                .filter(change -> change.metric() == judged)
                .forEach(change -> changes.put(List.of(change.policy(), change.client()), change));
        for (int i = 0; i < baseline.clients().size(); i++) {
            for (PolicySummary policy : comparison.policies()) {
                ClientSummary client = policy.clients().get(i);
                Optional<Change> change = Optional.ofNullable(
                        policy.equals(baseline) ? null : changes.get(List.of(policy.policy(), client.name())));
                table.row(
                        List.of(policy.equals(baseline) ? client.name() : "", policy.policy()),
                        ClientRow.of(client),
                        Cell.of(change.map(ChangeCells::withSpread)
                                .orElse(policy.equals(baseline) ? "baseline" : Figures.NONE)),
                        Cell.of(change.map(ChangeCells::verdict).orElse("")));
            }
        }
        return table.build();
    }

    /** Returns a row for each policy, on the GPU as a whole. */
    public static GpuTable gpu(ComparisonResult comparison) {
        var gpu = new GpuTable(List.of("policy"));
        comparison.policies().forEach(policy -> gpu.add(List.of(policy.policy()), policy));
        return gpu;
    }

    /** Returns the verdicts on the judged figure that are not firm, the boldest first. */
    public static List<Change> fragile(ComparisonResult comparison) {
        return comparison.changes().stream()
                .filter(change -> change.metric() == comparison.metric() && change.isFragile())
                .sorted(Comparator.comparing((Change change) -> change.verdict() == Verdict.NO_CLEAR_DIFFERENCE)
                        .thenComparingDouble(change -> -Math.abs(StrictMath.log(change.ratio()))))
                .toList();
    }

    /** Returns the sentence that says how to see a verdict reversed. */
    public static String howToReverse(Change change) {
        return "The verdict on " + change.client() + " under " + change.policy() + " ("
                + change.verdict().label() + ") depends on "
                + Wording.causes(Objects.requireNonNull(change.dependsOn())) + ". To see it overturned, add";
    }

    /** Returns the clients, by index and in the scenario's order, that the finding is about or that change most. */
    public static List<Integer> mostAffected(ComparisonResult comparison) {
        List<ClientSummary> clients = comparison.policies().get(0).clients();
        Map<String, Double> effect = new HashMap<>();
        comparison.changes().stream()
                .filter(change ->
                        change.metric() == comparison.metric() && change.verdict() != Verdict.NO_CLEAR_DIFFERENCE)
                .forEach(change -> effect.merge(change.client(), Math.abs(StrictMath.log(change.ratio())), Math::max));
        Comparator<ClientSummary> interest = Comparator.comparing(
                        (ClientSummary client) -> mention(comparison, client.name()) >= 0)
                .thenComparing(client -> client.deadlineNs() > 0)
                .thenComparingDouble(client -> effect.getOrDefault(client.name(), 0.0));
        return IntStream.range(0, clients.size())
                .boxed()
                .sorted(Comparator.comparing(clients::get, interest.reversed()))
                .limit(CLIENTS_IN_BRIEF)
                .sorted()
                .toList();
    }

    /** Returns how early the finding speaks of a client, or -1. A stored result has little but the text to go by. */
    public static int mention(ComparisonResult comparison, String client) {
        Change headline = comparison.headline();
        if (headline != null && headline.client().equals(client)) {
            return 0;
        }
        return comparison.finding().indexOf(" " + client + " ");
    }

    /** What a latency alone would hide comes before its change. */
    public static String remark(ClientSummary client, Optional<Change> change) {
        if (change.isPresent() && change.get().split() != null) {
            return ChangeCells.brief(change.get());
        }
        if (ClientFigure.STARVED_PROCESSES.ofSummary(client) > 0) {
            return "starves" + (ClientFigure.STARVED_PROCESSES.ofSummary(client) < 1 ? " at times" : "");
        }
        String failed = client.failed() > 0 ? Figures.count(client.failed()) + " failed" : "";
        return Stream.of(change.map(ChangeCells::brief).orElse(""), failed)
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
    }
}
