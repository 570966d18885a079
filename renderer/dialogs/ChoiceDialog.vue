<script setup lang="ts">
import UiButton from '../controls/UiButton.vue'
import UiDialog from '../controls/UiDialog.vue'

/** The first choice is the safe one. */
defineProps<{ title: string; description: string; choices: readonly string[] }>()
const emit = defineEmits<{ answer: [choice?: string] }>()
</script>

<template>
  <UiDialog :title="title" :description="description" :width="460" @close="emit('answer')">
    <template #footer>
      <UiButton
        v-for="(choice, i) in choices"
        :key="choice"
        :kind="i ? 'plain' : 'primary'"
        @click="emit('answer', choice)"
        >{{ choice }}</UiButton
      >
      <UiButton @click="emit('answer')">Cancel</UiButton>
    </template>
  </UiDialog>
</template>
