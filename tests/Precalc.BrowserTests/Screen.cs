namespace Precalc.BrowserTests;

/// <summary>What a page is looked at on.</summary>
public enum Screen
{
    LightDesktop,
    DarkPhone,
}
