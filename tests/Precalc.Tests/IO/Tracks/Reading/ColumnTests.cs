using Precalc.IO.Tables;
using Precalc.IO.Tracks.Reading.Columns;
using Precalc.Tests.Support;

namespace Precalc.Tests.IO.Tracks.Reading;

public class ColumnTests
{
    [Fact]
    public void Known_names_are_in_the_form_in_which_they_are_looked_up()
    {
        Assert.All(KnownColumnNames.ByRole.Values.SelectMany(names => names), name =>
            Assert.Equal(TableHeader.Key(name), name)
        );
    }

    [Theory]
    [InlineData("event-id,timestamp,location-long,location-lat,argos:lc,individual-local-identifier", "")]
    [InlineData("Ptt,Date,Longitude,Latitude,Quality,DeployID", "")]
    [InlineData("a,b,c,d,e,f", "--time-column b --lon-column c --lat-column d --class-column e --id-column f")]
    public void Each_animal_is_judged_alone_and_by_its_classes(string header, string options)
    {
        string csv = $"""
            {header}
            1,2024-01-01 10:00,0,0,B,a
            2,2024-01-01 10:30,50,0,3,b
            3,2024-01-01 11:00,9,0,1,a
            """;

        Tool run = TrackRuns.Run(csv, options);

        // With a doubt of nearly 1 between 0.5 and 0.85, Z = 1 − 0.425, and the supports are 0.075 / Z and 0.425 / Z.
        Assert.Equal("-++", TrackRuns.Marks(run));
        Assert.Equal(["0.130434", "0.95", "0.73913"], run.Rows.Select(row => row["support"]));
        Assert.Equal(["0.26087", "1", "0.869566"], run.Rows.Select(row => row["plausibility"]));
    }

    /// <summary>It has a title, a repeated Id, and a header that is longer than its rows.</summary>
    [Fact]
    public void A_tags_raw_export_is_one_track()
    {
        const string Csv = """


            ; SN 1 Time 06/26/2009

            Name,Day,Time,Latitude,Longitude,Id,Id,CNR
            a,26-Jun-2009,00:00:10,66,-162,1,2
            a,26-Jun-2009,08:00:00,66,-162,3,4
            """;

        Tool run = TrackRuns.Run(Csv);

        Assert.Equal("++", TrackRuns.Marks(run));
        Assert.Contains("1 track, by the column 'Name'", run.Error);
    }

    [Theory]
    [InlineData("time,lat,lon,note\n2024-01-01,0,0,\"a; b\"\n", "--lat-column Lattitude", "no column 'Lattitude'")]
    [InlineData("a,b,c\n1,2,\"a; b\"\n", "", "no column was found for the latitude")]
    [InlineData("1,2,3\n", "", "no header was found")]
    [InlineData("when,x,y\n1700000000,0,0\n", "", "--time-column")]
    [InlineData("time,x,y\n2024-01-01,0,0\n", "--id-column ship", "no column 'ship'")]
    public void A_missing_column_is_refused_with_the_remedy(string csv, string options, string message) =>
        TrackRuns.AssertRefused(csv, options, message);
}
