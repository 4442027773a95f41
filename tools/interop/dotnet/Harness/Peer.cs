using System.Text;

namespace Harness;

/// <summary>A real serializer with its settings.</summary>
public abstract class Peer(string name, string extension)
{
    protected static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    public string Name => name;

    public string Extension => extension;

    /// <summary>The serializer's own options, as an application would hand them to the generator.</summary>
    public virtual object? Settings => null;

    public abstract void Write(Stream output, Type declared, object? value);

    public abstract object? Read(Stream input, Type declared);

    /// <summary>What to compare in place of a library object whose fields say more than its value, or null.</summary>
    public virtual object? StandIn(object value) => null;

    /// <summary>A case whose declared type is <typeparamref name="T"/>.</summary>
    public Case Case<T>(string name, T value) => new(this, name, typeof(T), value);
}
