namespace Shop;

/// <summary>The configuration Next defines NEXT, and builds the server as it is after its classes have gained members.</summary>
static class NextVersion
{
    public const string Marker = "added later";
}
