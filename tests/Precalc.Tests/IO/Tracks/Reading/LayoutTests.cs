using System.Globalization;
using System.Text;
using Precalc.IO;

namespace Precalc.Tests.IO.Tracks.Reading;

/// <summary>Other ways to lay out the same times, places, ids and marks.</summary>
public class LayoutTests
{
    [Theory]
    [InlineData("Year,Month,Day,Hour,Minute,Second", "2025,6,17,6,30,0", "2025,6,18,14,0,0")]
    [InlineData("YYYY,MM,DD,hh,mm", "2025,06,17,06,30", "2025,06,18,14,00")]
    [InlineData("year,month,day,time", "25,Jun,17,6:30", "25,Jun,18,14:00")]
    [InlineData("date,time", "17.06.2025,06.30.00", "18.06.2025,14.00.00")]
    [InlineData("date,heure", "17/06/2025,6h30", "18/06/2025,14h00")]
    [InlineData("time", "2025-06-17 06.30.00", "18JUN2025:14:00:00")]
    [InlineData("date_time,date2", "2025-06-17_06:30,2025-06-17", "2025-06-18_14:00,2025-06-18")]
    [InlineData("year,doy,hour", "2025,168,6.5", "2025,169,14")]
    [InlineData("date,hour", "2025-06-17,6.5", "2025-06-18,14")]
    [InlineData("date,time", "2025-06-17,6.5", "2025-06-18,14")]
    [InlineData("date,time", "2025-06-17,0630", "2025-06-18,1400")]
    [InlineData("date,time", "20250617,063000", "20250618,140000")]
    [InlineData("date,time (s)", "2025-06-17,23400", "2025-06-18,50400")]
    [InlineData("date,time,am/pm", "06/17/2025,6:30,AM", "06/18/2025,2:00,PM")]
    [InlineData("date,time", "2025-06-17,1900-01-01T06:30:00Z", "2025-06-18,1900-01-01T14:00:00Z")]
    [InlineData("date,time", "2025-06-17,2026-03-01 06:30:00", "2025-06-18,2026-03-01 14:00:00")]
    [InlineData("timestamp,time", "2025-06-17,06:30", "2025-06-18,14:00")]
    [InlineData("hour,date,year", "6,2025-06-17 06:30,2025", "14,2025-06-18 14:00,2025")]
    [InlineData("Time to fix,Fix time [UTC]", "31,2025-06-17 06:30", "8,2025-06-18 14:00")]
    [InlineData(
        "LMT Date,LMT Time,GMT Date,GMT Time",
        "2025-06-17,08:30,2025-06-17,06:30",
        "2025-06-18,16:00,2025-06-18,14:00"
    )]
    [InlineData("recorded", "2025-06-17 08:30:00 +0200 CEST", "2025-06-18 10:00:00 EDT")]
    [InlineData("time", "2025-06-17 08:30:00 GMT+2", "2025-06-18T13:59:60Z")]
    [InlineData("time", "1750141800000000", "1750255200000000")]
    [InlineData("DateTime (dd/mm/yyyy)", "17/06/2025 06:30", "18/06/2025 14:00")]
    [InlineData(
        "Date & Time [GMT],Date & Time [Local]",
        "2025-06-17 06:30,2025-06-17 08:30",
        "2025-06-18 14:00,2025-06-18 16:00"
    )]
    [InlineData("recorded,date,hour", "2025-06-17 06:30,2025-06-17,6", "2025-06-18 14:00,2025-06-18,14")]
    [InlineData("Year,Julianday,Hour,Minute,FixTime", "25,168,06,30,31", "25,169,14,00,8")]
    [InlineData("Year,Month,Day,Hour,Mins,Secs", "2025,6,17,6,29,60", "2025,6,18,14,0,0")]
    [InlineData("year,doy", "2025,168.2708333", "2025,169.5833333")]
    [InlineData("date,time", "170625,063000", "180625,140000")]
    [InlineData("Date,Time (UTC+2)", "2025-06-17,08:30", "2025-06-18,16:00")]
    [InlineData("time,utc_offset", "2025-06-17 08:30,+02:00", "2025-06-18 10:30,-03:30")]
    [InlineData("time (UTC),utc_offset", "2025-06-17 06:30,+02:00", "2025-06-18 14:00,-03:30")]
    [InlineData("time,utc_offset", "2025-06-17T06:30Z,+02:00", "2025-06-18T14:00Z,-03:30")]
    [InlineData("time", "2025:06:17 06:30:00", "18Jun2025:14:00:00")]
    [InlineData("time", "Tue Jun 17 2025 08:30:00 GMT+0200 (Central European Summer Time)", "2025-06-18 14:00")]
    public void A_time_may_be_spread_over_columns(string header, string first, string second)
    {
        TrackFile file = Read($"{header},lat,lon\n{first},50,10\n{second},50,10\n");

        Assert.Equal(
            ["2025-06-17 06:30:00Z", "2025-06-18 14:00:00Z"],
            file.Rows.Select(row => row.Fix?.Time.ToString("u", CultureInfo.InvariantCulture) ?? row.Problem)
        );
    }

    [Theory]
    [InlineData("lat,lon", "12.5 S,W70.25")]
    [InlineData("lat,lon", "12°30'00\"S,70°15′00″ W")]
    [InlineData("lat,lon", "S 12 30.0,-70:15:00")]
    [InlineData("lat,NS,lon,EW", "1230.000,S,07015.000,W")]
    [InlineData("lat,,lon,", "12.5,S,70.25,W")]
    [InlineData("Latitude (°S),Longitude (°W)", "12.5,70.25")]
    [InlineData("lat_deg,lat_min,lat_hem,lon_deg,lon_min,lon_hem", "12,30,South,70,15,West")]
    [InlineData("lat deg,min,sec,lon deg,min,sec", "-12,29,60,-70,15,0")]
    [InlineData("decimalLatitude,decimalLongitude,InitLat,Lat Error", "-12.5,-70.25,1,2")]
    [InlineData("Latitude,Longitude,GPS Latitude,GPS Longitude", ",,-12.5,-70.25")]
    [InlineData("y (deg),x (deg)", "-12.5,-70.25")]
    [InlineData("Latitud,N/S,Longitud,E/O", "12.5,S,70.25,O")]
    [InlineData("lat,lon,hemisphere", "12.5,70.25,SW")]
    [InlineData("LatD,LatM,LonD,LonM", "-12,30,-70,15")]
    [InlineData("Lat Deg,Lat Min,Lat Sec,Long Deg,Long Min,Long Sec", "-12,30,0,-70,15,0")]
    [InlineData("latitudeE7,longitudeE7", "-125000000,-702500000")]
    public void So_may_a_place(string header, string cells)
    {
        TrackRow row = Read($"time,{header}\n2025-06-17 06:30,{cells}\n").Rows[0];

        Assert.Null(row.Problem);
        Assert.Equal((-70.25, -12.5), row.Coordinates);
    }

    [Theory]
    [InlineData("device_id")]
    [InlineData("ssvid")]
    [InlineData("icao24")]
    [InlineData("idcollar")]
    [InlineData("trajectory_id")]
    [InlineData("turtle_id")]
    [InlineData("Whale name")]
    public void An_id_is_filled_and_repeats(string name)
    {
        TrackFile file = Read(TwoObjects($"id,animal,satellite_id,{name}", row => $"{row},seal,{row % 3},{row % 2}"));

        Assert.Equal(name, file.IdColumn);
    }

    [Fact]
    public void A_column_that_does_not_shorten_the_steps_is_no_id() =>
        Assert.Null(Read(TwoObjects("beam_id,id", row => $"{row % 3},{row}")).IdColumn);

    [Fact]
    public void An_id_of_an_unknown_name_is_pointed_out() =>
        Assert.Contains(
            "the column 'Otter' changes, so that column may tell several objects apart. If it is the id, name it with --id-column.",
            TrackRuns.Run(TwoObjects("Otter", row => $"{row % 2}")).Error
        );

    [Fact]
    public void Ids_that_differ_only_in_case_get_a_warning() =>
        Assert.Contains(
            "'Ada' and 'ADA' differ only in case",
            TrackRuns.Run(TwoObjects("id", row => row % 2 == 0 ? "Ada" : "ADA")).Error
        );

    [Theory]
    [InlineData("quality", "1", "2", 50)]
    [InlineData("quality", "1", "B", 1200)]
    [InlineData("quality,ptt", "1,7", "2,7", 1200)]
    [InlineData("GPS quality,ptt", "1,7", "2,7", 50)]
    [InlineData("lc", "1", "1", 1200)]
    public void An_Argos_class_comes_with_other_signs(string header, string first, string second, double error) =>
        Assert.Equal(
            error,
            Read($"time,lat,lon,{header}\n2025-06-17 06:30,50,10,{first}\n2025-06-17 07:30,50,10,{second}\n")
                .Rows[0]
                .Fix.Value.ErrorMetres
        );

    [Theory]
    [InlineData("manually-marked-outlier", "true", "", false)]
    [InlineData("algorithm-marked-outlier,manually-marked-valid", "true,true", ",", true)]
    [InlineData("Fix Status", "No Fix", "3D", false)]
    [InlineData("valid", "V", "A", false)]
    [InlineData("is_valid", "0.0", "1.0", false)]
    [InlineData("visible", "FALSCH", "WAHR", false)]
    [InlineData("fix", "0", "1", false)]
    [InlineData("Navigational status", "0", "5", true)]
    [InlineData("comment", "outlier", "", false)]
    public void A_row_may_say_that_it_is_no_fix(string header, string marked, string others, bool isUsed)
    {
        string csv =
            $"time,lat,lon,{header}\n2025-06-17 06:00,50,10,{marked}\n2025-06-17 07:00,50,10,{others}\n2025-06-17 08:00,50,10,{others}\n";

        Assert.Equal(isUsed ? "+++" : "-++", TrackRuns.Marks(TrackRuns.Run(csv)));
        Assert.Equal("+++", TrackRuns.Marks(TrackRuns.Run(csv, "--status-column none")));
    }

    [Theory]
    [InlineData(
        "time,north,lon",
        "2025-06-17 06:30,50,10",
        "no column was found for the latitude: name it with --lat-column",
        "--lat-column north"
    )]
    [InlineData(
        "when,lat,lon",
        "1750141800,50,10",
        "no column was found for the time: name it with --time-column",
        "--time-column when"
    )]
    [InlineData(
        "time,GPS lat,Argos lat,lon",
        "2025-06-17 06:30,50,51,10",
        "both 'GPS lat' and 'Argos lat' may be the latitude",
        "--lat-column gps_lat"
    )]
    [InlineData(
        "date,time,lat,lon",
        "2025-06-17,41530,50,10",
        "their size does not tell the unit. Give --time-numbers",
        "--time-numbers clock"
    )]
    [InlineData("date,time,lat,lon", "2025-06-17,10.30,50,10", "Give --time-numbers", "--time-numbers clock")]
    public void A_refusal_names_the_role_and_its_advice_works(string header, string row, string message, string advice)
    {
        TrackRuns.AssertRefused($"{header}\n{row}\n", "", message);
        Assert.Equal("+", TrackRuns.Marks(TrackRuns.Run($"{header}\n{row}\n", advice)));
    }

    [Fact]
    public void What_no_option_can_mend_is_said_so() =>
        TrackRuns.AssertRefused("time,lat,lon\n07:31.5,50,10\n", "", "'time' has only minutes and seconds");

    [Fact]
    public void Times_of_day_without_a_date_get_a_warning_whose_advice_works()
    {
        const string csv = "time,on,lat,lon\n06:30,20250617,50,10\n";

        Assert.Contains("If a column has the date, name it with --date-column.", TrackRuns.Run(csv).Error);
        Assert.Contains("the first is 2025-06-17 06:30:00 UTC", TrackRuns.Run(csv, "--date-column on").Error);
    }

    [Theory]
    [InlineData("name", "Point Point Stop Point", "have their own 'name'")]
    [InlineData("id", "7 07 7 07", "'7' and '07' differ only in case or in leading zeros")]
    [InlineData("zone", "31 31 32 32", "several zones")]
    [InlineData("error", "0 0 0 255", "'error' is taken as a length, though it is mostly 0")]
    [InlineData("p", "0 0 0 0 0 0", "fixes are dropped")]
    public void A_column_that_may_hold_something_else_gets_a_warning(string name, string cells, string warning)
    {
        IEnumerable<string> rows = cells
            .Split(' ')
            .Select((cell, row) => $"{cell},2025-06-17 0{row}:00,{row * row * 9000},0\n");

        Assert.Contains(warning, TrackRuns.Run($"{name},time,x,y\n{string.Concat(rows)}").Error);
    }

    [Fact]
    public void A_whole_number_is_one_id_with_or_without_its_point() =>
        Assert.Equal(
            ["7"],
            Read(TwoObjects("id", row => row % 2 == 0 ? "7" : "7.0")).Rows.Select(row => row.Id).Distinct()
        );

    [Fact]
    public void Times_that_are_cut_to_the_minute_are_allowed_for()
    {
        // 1.9 m/s, with true times 50 seconds apart.
        IEnumerable<string> rows = Enumerable
            .Range(0, 30)
            .Select(fix => $"2025-06-17 06:{fix * 50 / 60:00},{fix * 95},0\n");
        string csv = $"time,x,y\n{string.Concat(rows)}";

        Assert.DoesNotContain('-', TrackRuns.Marks(TrackRuns.Run(csv)));
        Assert.Contains("rounded to 60 s", TrackRuns.Run(csv).Error);
        Assert.Contains('-', TrackRuns.Marks(TrackRuns.Run(csv, "--time-rounding 0s")));
        Assert.DoesNotContain("rounded", TrackRuns.Run(TrackRuns.Hourly("1 1.01 1.02")).Error);
    }

    private static TrackFile Read(string csv) => TrackFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(csv)));

    /// <summary>They take turns, 400 km apart.</summary>
    private static string TwoObjects(string header, Func<int, string> cellsOf) =>
        $"{header},time,lat,lon\n"
        + string.Concat(
            Enumerable
                .Range(0, 13)
                .Select(row => $"{cellsOf(row)},2025-06-17 {row:00}:00,{44 + (4 * (row % 2))}.{row:000},10\n")
        );
}
