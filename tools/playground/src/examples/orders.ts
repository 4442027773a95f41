import type { Example } from './index.js';

const schema = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="order" type="Order"/>

  <xs:complexType name="Order">
    <xs:sequence>
      <xs:element name="customer" type="xs:string"/>
      <xs:element name="payment" type="Payment"
                  maxOccurs="unbounded"/>
    </xs:sequence>
    <xs:attribute name="id" type="xs:long" use="required"/>
  </xs:complexType>

  <xs:complexType name="Payment" abstract="true">
    <xs:sequence>
      <xs:element name="amount" type="xs:decimal"/>
    </xs:sequence>
  </xs:complexType>

  <xs:complexType name="CardPayment">
    <xs:complexContent>
      <xs:extension base="Payment">
        <xs:sequence>
          <xs:element name="last4" type="xs:string"/>
        </xs:sequence>
      </xs:extension>
    </xs:complexContent>
  </xs:complexType>

  <xs:complexType name="Voucher">
    <xs:complexContent>
      <xs:extension base="Payment">
        <xs:sequence>
          <xs:element name="expires" type="xs:dateTime"/>
        </xs:sequence>
      </xs:extension>
    </xs:complexContent>
  </xs:complexType>
</xs:schema>
`;

const document = `<order id="9007199254740993"
  xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <customer>Café Größe</customer>
  <payment xsi:type="CardPayment">
    <amount>64.70</amount>
    <last4>0042</last4>
  </payment>
  <payment xsi:type="Voucher">
    <amount>10.00</amount>
    <expires>2027-03-31T23:00:00Z</expires>
  </payment>
</order>
`;

export const orders: Example = {
  title: 'XSD',
  schemas: [{ name: 'order.xsd', text: schema }],
  document: { name: 'order.xml', text: document },
};
