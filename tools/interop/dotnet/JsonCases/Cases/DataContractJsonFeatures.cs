using System.Runtime.Serialization;
using Drawing;

namespace JsonCases;

internal static class DataContractJsonFeatures
{
    [Cases]
    private static IEnumerable<Case> Subtypes() =>
    [
        new DataContractJsonPeer().Case("subtypes", Samples.Shapes()),
        new DataContractJsonPeer(new() { EmitTypeInformation = EmitTypeInformation.Always }).Case("always-marked", Samples.Circle()),
        new DataContractJsonPeer(new() { KnownTypes = [typeof(Label)] }).Case<Shape>("contract-names", new Label { Name = "l", Text = "t" }),
        new DataContractJsonPeer(new() { KnownTypes = [typeof(Circle)] }).Case<List<object>>("object-members", ["a", 1, true, Samples.Circle()]),
    ];

    [Cases]
    private static IEnumerable<Case> Collections() =>
    [
        new DataContractJsonPeer().Case("dictionary-keys", Samples.Keys()),
        new DataContractJsonPeer(new() { UseSimpleDictionaryFormat = true }).Case("simple-dictionaries", Samples.Shapes()),
        new DataContractJsonPeer().Case("stack-with-spare-room", StackWithSpareRoom()),
    ];

    private static Stack<string> StackWithSpareRoom()
    {
        var stack = new Stack<string>(4);
        stack.Push("bottom");
        stack.Push("top");
        return stack;
    }
}
