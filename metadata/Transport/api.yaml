name: Transport
language: python
package: sapal.bmi
class: Transport
