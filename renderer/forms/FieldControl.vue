<script setup lang="ts">
import { computed, type Component } from 'vue'
import { inProject } from '../schema/node'
import { useDocument } from '../stores/document'
import { controlFor, type ControlName } from './controls-for'
import type { FieldProps } from './field'
import ChoiceField from './fields/ChoiceField.vue'
import CoordinatesField from './fields/CoordinatesField.vue'
import FileField from './fields/FileField.vue'
import FlagField from './fields/FlagField.vue'
import ListField from './fields/ListField.vue'
import NamesField from './fields/NamesField.vue'
import ObjectField from './fields/ObjectField.vue'
import PositionField from './fields/PositionField.vue'
import RecordField from './fields/RecordField.vue'
import RowsField from './fields/RowsField.vue'
import TextField from './fields/TextField.vue'
import UnionField from './fields/UnionField.vue'
import VariantField from './fields/VariantField.vue'
import VaryingField from './fields/VaryingField.vue'

const props = defineProps<FieldProps>()
const value = defineModel<unknown>()

const CONTROLS: Record<ControlName, Component> = {
  text: TextField,
  varying: VaryingField,
  coordinates: CoordinatesField,
  position: PositionField,
  names: NamesField,
  choice: ChoiceField,
  flag: FlagField,
  file: FileField,
  rows: RowsField,
  list: ListField,
  record: RecordField,
  object: ObjectField,
  variant: VariantField,
  union: UnionField,
}

const document = useDocument()
const own = computed(() => inProject(props.node, document.project))
</script>

<template>
  <component :is="CONTROLS[controlFor(own)]" v-model="value" v-bind="{ ...props, node: own }" />
</template>
