export const root = (content, rest = '') =>
  `<xs:element name="r"><xs:complexType>${content}</xs:complexType></xs:element>${rest}`;
export const el = (name, type = 'xs:string', more = '') => `<xs:element name="${name}" type="${type}" ${more}/>`;
export const seq = (...items) => `<xs:sequence>${items.join('')}</xs:sequence>`;
export const many = (kind, ...items) =>
  `<xs:${kind} minOccurs="0" maxOccurs="unbounded">${items.join('')}</xs:${kind}>`;
export const type = (name, content, more = '') => `<xs:complexType name="${name}" ${more}>${content}</xs:complexType>`;
export const derive = (how, base, content = '') =>
  `<xs:complexContent><xs:${how} base="${base}">${content}</xs:${how}></xs:complexContent>`;
export const restrict = (name, base, facets) =>
  `<xs:simpleType name="${name}"><xs:restriction base="${base}">${facets}</xs:restriction></xs:simpleType>`;
export const values = (...names) => names.map((name) => `<xs:enumeration value="${name}"/>`).join('');
export const ANY = '<xs:any namespace="##other" processContents="skip"/>';
export const POINT = type('Point', '<xs:attribute name="x" type="xs:int"/>');
