using System.Text;
using Precalc.IO;
using Precalc.Tests.Support;
using Precalc.Tracking;

namespace Precalc.Tests.IO.Tracks;

public class SensorFileTests
{
    private static readonly DateTimeOffset Start = new(2025, 6, 13, 0, 0, 0, TimeSpan.Zero);

    [Theory]
    [InlineData("name,latitude,longitude,range,probability\nA,0,0,1500,0.8\n")]
    [InlineData("Sensor;Lat;Lon;Range (km);Detection probability (%)\r\nA;0;0;1,5;80\r\n")]
    [InlineData("id,x,y,radius_m,p_detect\nA,0,0,1.5 km,80%\n")]
    [InlineData("Moorings\n\nstation,lat,lon,detection range,detection,from,to\nA,0,0,1500m,0.8,,\nA,0,0,1500,.8,,\n")]
    [InlineData("name,x,y,range,unit,p\nA,0,0,1.5,KM,0.8\n")]
    public void Layouts_give_the_same_sensor(string csv)
    {
        Sensor sensor = Assert.Single(Read(csv).Sensors);

        Assert.Equal(("A", 1500, 0.8), (sensor.Name, sensor.RangeMetres, sensor.DetectionProbability));
        Assert.Null(sensor.Listening);
    }

    [Fact]
    public void Rows_of_one_sensor_are_its_periods_and_a_date_alone_counts_whole()
    {
        Sensor sensor = Assert.Single(
            Read("name,x,y,range,p,start,end\nA,0,0,1,1,13/06/2025,01/07/2025\nA,0,0,1,1,13/06/2025 06:00,\n").Sensors
        );

        Assert.Equal([(Start, Start.AddDays(19)), (Start.AddHours(6), DateTimeOffset.MaxValue)], sensor.Listening);
    }

    [Theory]
    [InlineData("x,y,p\n0,0,1", "no column is called 'range'")]
    [InlineData("x,y,range\n0,0,1", "no column is called 'detection probability'")]
    [InlineData("x,y,range,p,unit\n0,0,30,1,VR2W", "column 5 (unit): the cell is 'VR2W'")]
    [InlineData("x,y,range,p\n0,0,-1,1", "line 2, column 3 (range): the cell is '-1'")]
    [InlineData("x,y,range,p\n0,0,\"1,500\",1", "thousands or decimals")]
    [InlineData("x,y,range,p\n0,0,1,80", "line 2, column 4 (p): the cell is '80'")]
    [InlineData("x,y,range,p\n0,,1,1", "line 2: no position")]
    [InlineData("x,y,range,p,from\n0,0,1,1,soon", "line 2, column 5 (from): 'soon' is not a date and time")]
    [InlineData("x,y,range,p,from,to\n0,0,1,1,2025-06-13,2025-06-01", "cannot end before it starts")]
    [InlineData("x,y,range,p,awake\n0,0,1,1,2025-06-13", "'awake' holds times")]
    public void A_bad_file_is_refused_with_the_place_and_the_cause(string csv, string message) =>
        Assert.Contains(message, Assert.Throws<InvalidInputException>(() => Read(csv)).Message);

    [Fact]
    public void The_tool_refuses_sensors_of_another_kind_and_never_overwrites_them()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder["s.csv"], "x,y,range,p\n0,0,1,1\n");
        string[] command =
        [
            "track",
            Checkout.PathOf("docs/examples/archipelago.csv"),
            "--max-speed",
            "6kn",
            "--sensors",
            folder["s.csv"],
        ];

        Assert.Contains("or both x and y", Tool.Run(command).Error);
        Assert.Contains("would be overwritten", Tool.Run([.. command, "--out", folder["s.csv"]]).Error);
    }

    private static SensorFile Read(string csv) => SensorFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(csv)));
}
