using System.Xml.Linq;
using Precalc.Tests.Support;

namespace Precalc.Tests.IO.Tracks.Writing;

public class GpxCopyTests
{
    [Theory]
    [InlineData("gpx-loses-fields.gpx", 3)]
    [InlineData("waypoint-time.gpx", null)]
    [InlineData("track-names.gpx", null)]
    public void Only_the_dropped_point_is_missing_from_the_copy(string file, int? dropped)
    {
        XDocument original = XDocument.Load(Checkout.Input(file));
        if (dropped is int index)
        {
            Named(original, "trkpt")[index].Remove();
        }

        XDocument copy = Copy(file, "--kept-only");

        // These hold the verdicts, and the files have none of their own.
        Named(copy, "trkpt")
            .SelectMany(point => point.Elements())
            .Where(child => child.Name.LocalName is "cmt" or "desc")
            .Remove();
        Assert.Equal(original.Root.ToString(), copy.Root.ToString());
    }

    [Fact]
    public void A_dropped_point_becomes_a_waypoint_with_all_that_it_had()
    {
        XElement original = Named(XDocument.Load(Checkout.Input("gpx-loses-fields.gpx")), "trkpt")[3];

        XElement waypoint = Named(Copy("gpx-loses-fields.gpx"), "wpt")[^1];

        Assert.Equal($"{original.Attribute("lat")}", $"{waypoint.Attribute("lat")}");
        Assert.All(original.Elements(), child => Assert.Equal(child.Value, waypoint.Element(child.Name).Value));
    }

    [Fact]
    public void A_name_in_another_code_page_and_the_segments_stay()
    {
        XDocument copy = Copy("latin2.gpx");

        Assert.Equal("Łódź", Assert.Single(Named(copy, "name")).Value);
        Assert.Equal([2, 2], Named(copy, "trkseg").Select(segment => segment.Elements().Count()));
        Assert.Equal("2026-01-01T02:00:00.123456789+01:00", Named(copy, "time")[2].Value);
    }

    [Fact]
    public void A_waypoint_is_no_unusable_row() =>
        Assert.DoesNotContain(
            "warning",
            Tool.Run("track", Checkout.Input("waypoint-time.gpx"), "--max-speed", "3m/s").Error
        );

    [Theory]
    [InlineData("--kept-only")]
    [InlineData("--objects", "2")]
    public void A_planned_route_is_copied_and_an_old_interval_is_replaced(params string[] options)
    {
        const string Route = """<rte><name>Plan</name><rtept lat="1" lon="2" /><rtept lat="3" lon="4" /></rte>""";
        using var folder = new TemporaryFolder();
        File.WriteAllText(
            folder["in.gpx"],
            $"""
            <gpx>{Route}<trk><trkseg><trkpt lat="48" lon="11"><time>2025-06-17T06:30:00Z</time>
            <desc>support 0.1, plausibility 0.2</desc></trkpt></trkseg></trk></gpx>
            """
        );

        Tool run = Tool.Run(["track", folder["in.gpx"], "--max-speed", "3m/s", "--out", folder["out.gpx"], .. options]);

        XDocument copy = XDocument.Load(folder["out.gpx"]);
        Assert.DoesNotContain("warning", run.Error);
        Assert.Equal(Route, Assert.Single(Named(copy, "rte")).ToString(SaveOptions.DisableFormatting));
        Assert.Equal("support 0.9, plausibility 1", Assert.Single(Named(copy, "desc")).Value);
    }

    private static XElement[] Named(XDocument document, string name) =>
        [.. document.Descendants().Where(element => element.Name.LocalName == name)];

    private static XDocument Copy(string file, params string[] options)
    {
        using var folder = new TemporaryFolder();
        Tool.Run(["track", Checkout.Input(file), "--max-speed", "3m/s", "--out", folder["out.gpx"], .. options]);
        return XDocument.Load(folder["out.gpx"]);
    }
}
