using System.Globalization;
using System.Text;
using Precalc.Solver;
using Precalc.Tests.Support;

namespace Precalc.Tests.Cli.Batches;

public class BatchTests
{
    [Theory]
    [InlineData(4, 9000, "")]
    [InlineData(4, 30, "--by plausibility")]
    [InlineData(4, 30, "--path 1,3 --path none")]
    [InlineData(4, 5, "--through 2")]
    [InlineData(11, 3, "")]
    public void Rows_come_out_in_order_with_the_results_of_the_paper(int n, int count, string options)
    {
        Evidence[] scenarios = RandomScenarios(n, count);

        Dictionary<string, string>[] rows = Tool.On("batch", ToCsv(n, scenarios), options).Rows;

        Assert.Equal(Enumerable.Range(0, scenarios.Length).Select(id => $"{id}"), rows.Select(row => row["id"]));

        // The judges are slow, so of a long batch they see the start and a sample of the rest.
        foreach (int id in Enumerable.Range(0, rows.Length).Where(id => id < 40 || id % 101 == 0))
        {
            AssertAgreesWithJudge(scenarios[id], options, rows[id]);
        }
    }

    [Theory]
    [InlineData("1,1,1", 3, "1", "Total conflict")]
    [InlineData("1,x,1", 2, "", "line 3, column 2 (p_2): the cell is 'x'")]
    [InlineData("1,1,1,surplus", 2, "", "Left over: surplus")]
    public void A_bad_row_is_marked_and_the_others_go_on(string bad, int code, string conflict, string message)
    {
        Tool run = Tool.On("batch", $"p_1,p_2,q_1to2\n1,1,0.25\n{bad}\n1,0.5,0.5\n");

        Assert.Equal(code, run.Code);
        Assert.Equal(["0.25", conflict, "0.25"], run.Rows.Select(row => row["conflict"]));
        Assert.Contains(message, run.Rows[1]["error"]);
        Assert.Contains("1 of 3 rows", run.Error);
    }

    [Fact]
    public void Text_cannot_become_a_formula_and_numbers_stay_numbers()
    {
        Tool run = Tool.On("batch", "=head;conflict;P_1\n=1+1;-3.5;0,5\n@x;-2+3;50%\n\"a,\"\"b\"\"\";+1e3;1\n");

        Assert.Equal(["'=1+1", "'@x", "a,\"b\""], run.Rows.Select(row => row["'=head"]));
        Assert.Equal(["-3.5", "'-2+3", "+1e3"], run.Rows.Select(row => row["input_conflict"]));
        Assert.Equal(["0.5", "0.5", "1"], run.Rows.Select(row => row["P_1"]));
    }

    [Fact]
    public void Misspelt_masses_get_a_warning() =>
        Assert.Contains("only copied: p2, q_1_2.", Tool.On("batch", "p_1,p2,q_1_2\n1,1,1\n").Error);

    [Theory]
    [InlineData("p_1,p_2\n", "missing: q_1to2")]
    [InlineData("p_1,p_2,q_2to1\n", "column 3 (q_2to1): There is no edge from 2 to 1")]
    [InlineData("p_1,P_1\n", "repeated")]
    public void A_refused_file_leaves_the_old_output_alone(string csv, string message)
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder["in.csv"], csv);
        File.WriteAllText(folder["out.csv"], "old");

        Tool run = Tool.Run("batch", folder["in.csv"], "--out", folder["out.csv"]);

        Assert.Equal(2, run.Code);
        Assert.Contains(message, run.Error);
        Assert.Equal("old", File.ReadAllText(folder["out.csv"]));
        Assert.Equal(2, Directory.GetFiles(folder.Root).Length);
    }

    /// <summary>Every other one has only masses of 0, ½ and 1, so that paths tie.</summary>
    private static Evidence[] RandomScenarios(int n, int count)
    {
        IEnumerable<Evidence> all = Enumerable
            .Range(0, count)
            .Select(seed => Samples.Random(n, seed % 2 == 0 ? MassKind.Uniform : MassKind.Halves, seed));
        return [.. all.Where(evidence => !Samples.IsTotalConflict(evidence))];
    }

    /// <summary>The columns are in reverse, since their order must not matter.</summary>
    private static string ToCsv(int n, Evidence[] scenarios)
    {
        MassId[] columns = [.. MassId.All(n).Reverse()];
        var csv = new StringBuilder($"id,{string.Join(',', columns)}\n");
        foreach ((int id, Evidence evidence) in scenarios.Index())
        {
            IEnumerable<string> masses = columns.Select(mass => evidence[mass].ToString(CultureInfo.InvariantCulture));
            csv.Append(id).Append(',').AppendJoin(',', masses).Append('\n');
        }

        return csv.ToString();
    }

    private static void AssertAgreesWithJudge(Evidence evidence, string options, Dictionary<string, string> row)
    {
        (Query query, string suffix) = options switch
        {
            "--through 2" => (new Query { Chosen = [PathPattern.Of([2])] }, "_through_2"),
            "--path 1,3 --path none" => (new Query { Chosen = [VertexPath.Of(1, 3)] }, "_1_3"),
            "--by plausibility" => (new Query { Top = 1, By = RankBy.Plausibility }, ""),
            _ => (new Query { Top = 1, By = RankBy.Support }, ""),
        };
        Engine judge = evidence.VertexCount > 6 ? Engine.Paper : Engine.Classic;
        Answer expected = Dempster.Solve(evidence, query, new SolverOptions { Engine = judge });
        Belief belief = expected.Best.Concat(expected.Chosen).Single();
        string? bestPath = query.Top > 0 ? $"{belief.Proposition}".Replace(',', ' ') : null;

        Near.Equal(expected.Conflict.Value, Number(row["conflict"]));
        Near.Equal(belief.Support.Value, Number(row[$"support{suffix}"]));
        Near.Equal(belief.Plausibility.Value, Number(row[$"plausibility{suffix}"]));
        Assert.Equal(bestPath, row.GetValueOrDefault("path"));
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
